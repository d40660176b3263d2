package stax

func setRows() []Instruction {
	return []Instruction{
		row("u", "arr → distinct", Total, fn1(Unique), "keeps the first of each distinct element").
			called("unique, uniq, deduplicate, nub").example("31415Eu|u", "", "[3, 1, 4, 5]\n"),
		row(":u", "arr → int", Total, fn1(IsUniform), "tests whether there is exactly one distinct element").
			called("all equal, all the same").
			brief("tests whether it has just one distinct element").example("777E:u", "", "1\n"),
		row("-", "arr scalar → part", Total, fn2(Without), "removes the elements that equal b").
			example("31415E1-|u", "", "[3, 4, 5]\n"),
		row("-", "arr arr → part", Total, fn2(Difference),
			"removes the elements that are in b, and the arrays whose first element is").
			called("set difference, without, except").
			brief("removes the elements that are in b").example("31415E159E-|u", "", "[3, 4]\n"),
		row("|&", "any arr → joined", Total, fn2(Intersection), "keeps the elements of a that are in b").
			called("set intersection").example(`"banana""bn"|&`, "", "bnn\n"),
		row("|^", "arr arr → same", Total, fn2(SymmetricDifference),
			"keeps the elements of each array that the other lacks").
			called("symmetric difference, set xor").
			brief("keeps the elements that just one array has").example("31415E159E|^|u", "", "[3, 4, 9]\n"),
		row(":S", "arr arr → int", Total, fn2(IsSuperset), "tests whether a has every element of b").
			called("superset, subset").example("5R2R:S", "", "1\n"),
		row("|{", "arr arr → int", Total, fn2(SameSet), "tests whether the arrays have the same distinct elements").
			called("set equality").brief("tests whether the arrays are equal as sets").example("122E21E|{", "", "1\n"),
		row("|}", "arr arr → int", Total, fn2(SameMultiset), "tests whether the arrays differ only in their order").
			called("anagram, multiset equality").
			brief("tests whether the arrays are anagrams").example("122E212E|}", "", "1\n"),
		row("|-", "arr any → part", Total, fn2(MultisetDifference),
			"removes one element for each that is in b, or the first that is b").
			called("multiset difference").
			briefOn("arr arr", "removes one element for each in b").brief("removes the first b").
			example("31415E1|-|u", "", "[3, 4, 1, 5]\n"),
		row("|b", "arr arr → part", Total, fn2(MultisetIntersection),
			"keeps each element of a at most as often as it is in b").
			called("multiset intersection").
			brief("intersects the arrays as multisets").example("31415E159E|b|u", "", "[1, 5]\n"),
		row("|L", "arr arr → same", Total, fn2(MultisetUnion),
			"appends the elements of b that a does not have as often").
			called("multiset union").
			brief("unites the arrays as multisets").example("31415E159E|L|u", "", "[3, 1, 4, 1, 5, 9]\n"),
		row("|n", "arr arr → same", Total, fn2(MultisetXor),
			"keeps the elements of each array that the other does not have as often").
			called("multiset xor").
			brief("gives the symmetric difference of multisets").example("31415E159E|n|u", "", "[3, 4, 1, 9]\n"),
		row("|=", "arr → distinct", Total, fn1(Modes), "gives the most frequent elements, sorted").
			called("modes, most common").example("31415E|=|u", "", "[1]\n"),
		row("|!", "arr → distinct", Total, fn1(Rarest), "gives the least frequent elements, sorted").
			called("rarest, least common").example("31415E|!|u", "", "[3, 4, 5]\n"),
		row(":M", "arr → extreme", Total, fn1(Mode),
			"gives the most frequent element: of several, the last to turn up; of none, -∞").
			called("mode, most common").brief("gives the most frequent element").example("31415E:M", "", "1\n"),
		row("|t", "arr|int arr → joined", Total, fn2(Translate),
			"takes b as pairs, and replaces each element that is the first of a pair with the second").
			called("translate, transliterate, substitute").
			brief("translates a by the pairs in b").example(`"banana""aobc"|t`, "", "conono\n"),
		row(":t", "arr arr → same", Total, fn2(RingTranslate),
			"replaces each element that is in b with the one after it there, or after the last with the first").
			called("ring translate").
			brief("replaces each element with its successor in b").example(`"banana""abn":t`, "", "nbabab\n"),
		row("|w", "arr any → part", Total, fn2(TrimElementsLeft),
			"removes from the start the elements that are b, or are in it").
			called("trim left, strip").brief("trims b from the start").example(`"banana""ab"|w`, "", "nana\n"),
		row("|W", "arr any → part", Total, fn2(TrimElementsRight),
			"removes from the end the elements that are b, or are in it").
			called("trim right, strip").brief("trims b from the end").example(`"banana""an"|W`, "", "b\n"),
		row(":D", "arr arr|int → part", Total, fn2(TrimElements),
			"removes from both ends the elements that are b, or are in it").
			called("trim, strip").brief("trims b from both ends").example(`"--a-b-"'-:D`, "", "a-b\n"),
		row("S", "arr int → choices", Partial, fn2(Combinations), "lists the ways to choose b of the elements").
			called("combinations").example("3R2S|u", "", "[[1, 2], [1, 3], [2, 3]]\n"),
		row("S", "arr → groups", Total, fn1(Subsets), "lists the ways to choose some of the elements, at least one").
			called("powerset, subsets, subsequences").brief("lists the subsets that are not empty").
			example("3RS|u", "", "[[1], [1, 2], [1, 2, 3], [1, 3], [2], [2, 3], [3]]\n"),
		row("|T", "arr → orderings", Total, fn1(Permutations), "lists the orderings of the elements").
			called("permutations").
			example("3R|T|u", "", "[[1, 2, 3], [1, 3, 2], [2, 1, 3], [2, 3, 1], [3, 1, 2], [3, 2, 1]]\n"),
		row("|T", "arr int → rows", Partial, fn2(Arrangements),
			"lists the orderings of b of the elements, or of all if there are fewer").
			called("permutations").brief("lists the orderings of b of the elements").
			example("3R2|T|u", "", "[[1, 2], [1, 3], [2, 1], [2, 3], [3, 1], [3, 2]]\n"),
		row("|N", "arr → reordered", Total, fn1(NextPermutation),
			"gives the next ordering of the elements, or after the last the first").
			called("next permutation").
			brief("gives the next ordering of the elements").example("31415E|N|u", "", "[3, 1, 4, 5, 1]\n"),
		row(":$", "arr → tuples", Partial, fn1(CartesianProduct),
			"lists the ways to take one element from each array in a").
			called("Cartesian product").
			brief("gives the Cartesian product of the arrays").example(`"ab xy"j:$J`, "", "ax ay bx by\n"),
		row("|^", "arr int → choices", Partial, fn2(Tuples), "lists all arrays of length b over the elements of a").
			called("Cartesian power, tuples").brief("lists all arrays of b elements from a").
			example("3R2|^|u", "", "[[1, 1], [1, 2], [1, 3], [2, 1], [2, 2], [2, 3], [3, 1], [3, 2], [3, 3]]\n"),
		row(":$", "arr int → choices", Partial, fn2(CartesianPower),
			"lists all arrays of length |b| over the elements of a").
			called("Cartesian power, tuples").brief("lists all arrays of b elements from a").
			example("3R2:$|u", "", "[[1, 1], [1, 2], [1, 3], [2, 1], [2, 2], [2, 3], [3, 1], [3, 2], [3, 3]]\n"),
		row("|*", "arr arr → pairs", Total, fn2(CrossProduct), "pairs each element of a with each of b").
			called("Cartesian product, cross product").
			example("3R2R|*|u", "", "[[1, 1], [1, 2], [2, 1], [2, 2], [3, 1], [3, 2]]\n"),
		row(":2", "arr → pairs", Total, fn1(SelfCrossProduct), "pairs each element with each").
			called("Cartesian square").
			example("3R:2|u", "", "[[1, 1], [1, 2], [1, 3], [2, 1], [2, 2], [2, 3], [3, 1], [3, 2], [3, 3]]\n"),
		row("|!", "int int → compositions", Partial, fn2(Compositions),
			"lists the ways to write a as a sum of b positive integers").
			called("integer partitions, compositions").
			brief("lists a as sums of b positive integers").example("4 2|!|u", "", "[[1, 3], [2, 2], [3, 1]]\n"),
		row("|!", "arr int → partitions", Partial, fn2(Partitions), "lists the ways to split a into b parts").
			called("partitions").example("3R2|!|u", "", "[[[1], [2, 3]], [[1, 2], [3]]]\n"),
		row(":!", "arr → partitions", Partial, fn1(AllPartitions), "lists the ways to split a into parts").
			called("partitions").
			example("3R:!|u", "", "[[[1, 2, 3]], [[1], [2, 3]], [[1, 2], [3]], [[1], [2], [3]]]\n"),
	}
}

func gridRows() []Instruction {
	return []Instruction{
		row("M", "arr → grid", Total, fn1(Transpose),
			"flips the rows over the diagonal; zeros fill short rows, and a flat array is one row").
			called("transpose, matrix").example("5R2/M|u", "", "[[1, 3, 5], [2, 4, 0]]\n"),
		row(":C", "arr → grid", Partial, fn1(Columns),
			"gives the columns, without filling the gaps that short rows leave").
			called("transpose").brief("gives the columns").example("5R2/:C|u", "", "[[1, 3, 5], [2, 4]]\n"),
		row(":i", "arr → flattened", Partial, fn1(Interleave),
			"takes an element from each row in turn, until all are used up").
			called("interleave").brief("interleaves the rows").example("5R2/:i|u", "", "[1, 3, 5, 2, 4]\n"),
		row("|G", "arr → flattened", Partial, fn1(Interleave),
			"takes an element from each row in turn, until all are used up").
			called("interleave, round robin").
			brief("interleaves the rows").example("5R2/|G|u", "", "[1, 3, 5, 2, 4]\n"),
		row("|2", "arr → diagonal", Total, fn1(Diagonal), "gives the diagonal, with 0 where a row is too short").
			brief("gives the diagonal").example("5R2/|2|u", "", "[1, 4, 0]\n"),
		row("|<", "arr → aligned", Partial, fn1(AlignLeft),
			"fills up the lines at the end, to the length of the longest").
			called("left-align, pad, justify").
			brief("aligns the lines left").example(`"a bcd"j|<{'.+mJ`, "", "a  . bcd.\n"),
		row("|>", "arr → aligned", Partial, fn1(AlignRight),
			"fills up the lines at the start, to the length of the longest").
			called("right-align, pad, justify").
			brief("aligns the lines right").example(`"a bcd"j|>|J`, "", "  a\nbcd\n"),
		row("|C", "arr int → padded", Partial, fn2(Center), "centres a in length b").
			called("center, pad").example(`"ab"6|C:}`, "", "[  ab  ]\n"),
		row("|C", "arr → aligned", Partial, fn1(CenterLines), "centres the lines in the length of the longest").
			called("center").example(`"a bcd"j|C|J`, "", " a \nbcd\n"),
		row("|Z", "arr → arr", Partial, fn1(Rectangularize),
			"fills up the rows with empty arrays, to the length of the longest").
			called("rectangularize").
			brief("fills up the rows to one length").example("3R2/|Z|u", "", "[[1, 2], [3, []]]\n"),
		row(":<", "arr → arr", Partial, fn1(AlignColumnsLeft),
			"fills up the cells at the end, so that the columns align").
			brief("aligns the columns left").example(`"a bb,ccc d"',/{jm:<{'|*m|J`, "", "a  |bb\nccc|d \n"),
		row(":|", "arr → arr", Partial, fn1(AlignColumnsLeft),
			"fills up the cells at the end, so that the columns align").
			brief("aligns the columns left").example(`"a bb,ccc d"',/{jm:|{'|*m|J`, "", "a  |bb\nccc|d \n"),
		row(":>", "arr → arr", Partial, fn1(AlignColumnsRight),
			"fills up the cells at the start, so that the columns align").
			brief("aligns the columns right").example(`"a bb,ccc d"',/{jm:>{'|*m|J`, "", "  a|bb\nccc| d\n"),
		row(":P", "arr → aligned", Partial, fn1(ShortestPrefixes),
			"cuts each row at the end, to the length of the shortest").
			brief("cuts the rows' ends, to the shortest's length").example("5R2/:P|u", "", "[[1], [3], [5]]\n"),
		row(":p", "arr → aligned", Partial, fn1(ShortestSuffixes),
			"cuts each row at the start, to the length of the shortest").
			brief("cuts the rows' starts, to the shortest's length").example("5R2/:p|u", "", "[[2], [4], [5]]\n"),
		row(":J", "arr → square", Total, fn1(Squarify),
			"wraps a into the smallest square that holds it, filled up with zeros").
			called("squarify").
			brief("wraps a into a square").example("31415E:J|u", "", "[[3, 1, 4], [1, 5, 0], [0, 0, 0]]\n"),
		row("||", "arr int int arr → arr", Partial, fn4(EmbedGrid),
			"writes the grid d over the grid a, from row b and column c on").
			called("embed, paste").brief("writes the grid d over a, at row b and column c").
			example(`"abc def"j1 1"X"]|||J`, "", "abc\ndXf\n"),
	}
}
