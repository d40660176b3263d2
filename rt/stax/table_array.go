package stax

func arrayRows() []Instruction {
	return []Instruction{
		row("z", "→ text", Total, fn0(Empty), "pushes the empty array").
			example("z%", "", "0\n"),
		row("R", "int → range", Total, fn1(OneTo), "gives the integers from 1 to a").
			called("range, iota").example("5R|u", "", "[1, 2, 3, 4, 5]\n"),
		row("r", "int → range", Total, fn1(Below), "gives the integers from 0 to below a").
			called("range, iota").example("5r|u", "", "[0, 1, 2, 3, 4]\n"),
		row(":r", "int → range", Total, fn1(CenteredRange), "gives the integers from -|a| to |a|").
			called("centered range").example("5:r|u", "", "[-5, -4, -3, -2, -1, 0, 1, 2, 3, 4, 5]\n"),
		row("|r", "int|arr int|arr → range", Total, fn2(Range),
			"gives the integers from a to below b; an array stands for its length, negated if it is a").
			called("range").brief("gives the integers from a to below b").example("3 7|r|u", "", "[3, 4, 5, 6]\n"),
		row("|R", "int int int → range", Total, fn3(StrideRange),
			"gives the integers from a to before b, in steps of c").
			called("range, stride").
			brief("counts from a to before b in steps of c").example("1A3|R|u", "", "[1, 4, 7]\n"),
		row("%", "arr → size", Total, fn1(Length), "gives the length").
			called("size, len").example("31415E%", "", "5\n"),
		row("@", "full int → elem", Total, fn2(Element), "gets the element at index b, modulo the length").
			called("lookup, nth, subscript").example("31415E2@", "", "4\n"),
		row("@", "int full → elem", Total, swapped(fn2(Element)), "gets the element at index a, modulo the length").
			example("2 31415E@", "", "4\n"),
		row("@", "full arr → picked", Partial, fn2(ElementsAt), "gets the element at each index in b").
			example(`"abcd"3 0\@`, "", "da\n"),
		row("@", "empty empty → picked", Partial, fn2(ElementsAt), "gets no elements").
			example("zz@|u", "", "[]\n"),
		row("@", "int int → …", Impure, do0(ElementAtPath),
			"takes all the integers on top as a path into the array below them, and gets what is there").
			brief("gets the element at a path of indices").example("4R2/1 0@", "", "3\n"),
		row("h", "full → elem", Total, fn1(First), "gets the first element").
			called("head").example("31415Eh", "", "3\n"),
		row("H", "full → elem", Total, fn1(Last), "gets the last element").
			called("last").example("31415EH", "", "5\n"),
		row(":E", "full → same", Total, fn1(Ends), "pairs the first and the last element").
			example("31415E:E|u", "", "[3, 5]\n"),
		row("D", "arr → part", Total, fn1(DropFirst), "drops the first element").
			called("tail, rest, behead").example("31415ED|u", "", "[1, 4, 1, 5]\n"),
		row("B", "empty → part", Total, fn1(DropFirst), "leaves the empty array").
			example("zB|u", "", "[]\n"),
		row("N", "empty → part", Total, fn1(DropFirst), "leaves the empty array").
			example("zN|u", "", "[]\n"),
		row("B", "full → same elem", Total, two1(UnconsLeft), "pushes all but the first element, and then the first").
			called("uncons").brief("splits off the first element").example("31415EB2l|u", "", "[[1, 4, 1, 5], 3]\n"),
		row("N", "full → same elem", Total, two1(UnconsRight), "pushes all but the last element, and then the last").
			called("uncons right").
			brief("splits off the last element").example("31415EN2l|u", "", "[[3, 1, 4, 1], 5]\n"),
		row(":@", "full int → same elem", Total, two2(PopAt),
			"pushes a without the element at index b, modulo the length, and then that element").
			brief("takes out the element at index b").example("31415E2:@2l|u", "", "[[3, 1, 1, 5], 4]\n"),
		row("|@", "arr int → part", Total, fn2(RemoveAt),
			"removes the element at index b, if there is one; a negative index counts from the end").
			called("delete").brief("removes the element at index b").example("31415E2|@|u", "", "[3, 1, 1, 5]\n"),
		row("|@", "arr int any → assigned", Total, fn3(InsertAt),
			"inserts c at index b; a negative index counts from the end, and zeros fill any gap").
			example("3R1 9|@|u", "", "[1, 9, 2, 3]\n"),
		row("|%", "arr int arr → padded", Total, fn3(Embed),
			"writes the elements of c over those of a from index b on; a negative index counts from the "+
				"end, and zeros fill any gap").
			brief("writes c over a from index b on").example(`"abcd"1"XY"|%`, "", "aXYd\n"),
		row("]", "any → wrapped", Total, fn1(Singleton), "makes an array of a alone").
			called("wrap, singleton").example("5]|u", "", "[5]\n"),
		row(`\`, "scalar scalar → wrapped", Total, fn2(Pair), "pairs the values").
			example(`7 2\|u`, "", "[7, 2]\n"),
		row("(", "arr int → padded", Total, fn2(PadRight),
			"cuts a to length b, or fills it up with zeros at the end; a negative b removes that many from the end").
			called("take, truncate, pad right, slice, substring").
			brief("cuts or pads the end of a, to length b").example("31415E2(|u", "", "[3, 1]\n"),
		row("(", "int arr → padded", Total, swapped(fn2(PadRight)),
			"cuts b to length a, or fills it up with zeros at the end").
			brief("cuts or pads the end of b, to length a").example("2 31415E(|u", "", "[3, 1]\n"),
		row(")", "arr int → padded", Total, fn2(PadLeft),
			"keeps the last b elements, or fills a up with zeros at the start; a negative b removes that "+
				"many from the start").
			called("take last, pad left, slice, substring").
			brief("cuts or pads the start of a, to length b").example("31415E2)|u", "", "[1, 5]\n"),
		row(")", "int arr → padded", Total, swapped(fn2(PadLeft)),
			"keeps the last a elements, or fills b up with zeros at the start").
			brief("cuts or pads the start of b, to length a").example("2 31415E)|u", "", "[1, 5]\n"),
		row("(", "int int → ascii", Total, fn2(PadNumeralRight),
			"writes a, and cuts or fills that to length b at the end").
			brief("writes a, aligned left in b places").example("1234 2(", "", "12\n"),
		row(")", "int int → ascii", Total, fn2(PadNumeralLeft),
			"writes a, and cuts or fills that to length b at the start").
			brief("writes a, aligned right in b places").example("1234 2)", "", "34\n"),
		row("(", "arr arr → same", Total, fn2(BeginWith), "writes a over the start of b").
			example(`"XY""abcd"(`, "", "XYcd\n"),
		row(")", "arr arr → same", Total, fn2(EndWith), "writes a over the end of b").
			example(`"XY""abcd")`, "", "abXY\n"),
		row("t", "arr int → padded", Total, fn2(RemoveLeft),
			"removes b elements from the start; a negative b adds zeros").
			called("drop, skip, trim left").example("31415E2t|u", "", "[4, 1, 5]\n"),
		row("T", "arr int → padded", Total, fn2(RemoveRight),
			"removes b elements from the end; a negative b adds zeros").
			called("drop last, trim right").example("31415E2T|u", "", "[3, 1, 4]\n"),
		row("%", "arr int → same same", Total, two2(SplitAt), "splits a before index b, and pushes both parts").
			example("31415E2%2l|u", "", "[[3, 1], [4, 1, 5]]\n"),
		row(":/", "arr int → same same", Total, two2(SplitAt), "splits a before index b, and pushes both parts").
			example("31415E2:/2l|u", "", "[[3, 1], [4, 1, 5]]\n"),
		row(":/", "int arr → same same", Total, swapped(two2(SplitAt)),
			"splits b before index a, and pushes both parts").
			example("2 31415E:/2l|u", "", "[[3, 1], [4, 1, 5]]\n"),
		row("@", "empty int → stop", Impure, do2(StopAt), "ends the program, as there is no element to get").
			example("7z0@9", "", "7\n"),
		row("@", "int empty → stop", Impure, do2(StopAt), "ends the program, as there is no element to get").
			example("7 0z@9", "", "7\n"),
		row("@", "empty full → stop", Impure, do2(StopAt), "ends the program, as there are no elements to get").
			brief("ends the program, as the array is empty").example("7z2R@9", "", "7\n"),
		row(":@", "empty int → stop", Impure, do2(StopAt), "ends the program, as there is no element to take").
			example("7z0:@9", "", "7\n"),
		row(":E", "empty → stop", Impure, do1(StopAtEnds), "ends the program, as there are no ends to get").
			example("7z:E9", "", "7\n"),
		row("+", "arr scalar → grown", Total, fn2(Append), "appends b to a").
			called("push, add").example("31415E1+|u", "", "[3, 1, 4, 1, 5, 1]\n"),
		row("+", "arr arr → concatenated", Total, fn2(Concat), "concatenates the arrays").
			called("concatenation, append").example("31415E159E+|u", "", "[3, 1, 4, 1, 5, 1, 5, 9]\n"),
		row("+", "scalar arr → grown", Total, fn2(Prepend), "puts a before the elements of b").
			called("prepend, cons").example("1 31415E+|u", "", "[1, 3, 1, 4, 1, 5]\n"),
		row("&", "arr int data → assigned", Total, fn3(Assign),
			"replaces the element at index b with c; a negative index counts from the end, and zeros fill any gap").
			called("assign, set").example("3R1 9&|u", "", "[1, 9, 3]\n"),
		row("&", "arr int block → flow", Impure, fn3(Mutate),
			"replaces the element at index b with what the block makes of it").
			called("update, modify").
			brief("changes the element at index b with the block").example("3R1{N}&|u", "", "[1, -2, 3]\n"),
		row("&", "arr arr data → edited", Partial, fn3(AssignAll),
			"replaces the element at each index in b with c; an array in b is a path into nested arrays").
			example(`4R02\9&|u`, "", "[9, 2, 9, 4]\n"),
		row("&", "arr arr block → flow", Impure, fn3(MutateAll),
			"replaces the element at each index or path in b with what the block makes of it").
			brief("changes the elements at b with the block").example(`4R02\{N}&|u`, "", "[-1, 2, -3, 4]\n"),
		row("&", "int int any → flow", Impure, fn1(AssignPath),
			"takes all the integers below c as a path into the array below them, and assigns or mutates there").
			brief("assigns at a path of indices").example("z1 2 9&|u", "", "[[], [0, 0, 9]]\n"),
		row("r", "arr → reordered", Total, fn1(Reverse), "reverses the array").
			example("31415Er|u", "", "[5, 1, 4, 1, 3]\n"),
		row("*", "arr int → same", Total, fn2(Repeat), "repeats a b times; a negative b reverses it too").
			called("replicate").example("31415E2*|u", "", "[3, 1, 4, 1, 5, 3, 1, 4, 1, 5]\n"),
		row("*", "int arr → same", Total, swapped(fn2(Repeat)), "repeats b a times; a negative a reverses it too").
			example("2 31415E*|u", "", "[3, 1, 4, 1, 5, 3, 1, 4, 1, 5]\n"),
		row(":m", "arr int → same", Partial, fn2(RepeatTo), "repeats a up to length b").
			called("cycle").example(`"ab"5:m`, "", "ababa\n"),
		row("|*", "arr int → same", Total, fn2(RepeatEach), "repeats each element |b| times").
			called("stretch").example("31415E2|*|u", "", "[3, 3, 1, 1, 4, 4, 1, 1, 5, 5]\n"),
		row(":B", "arr arr → same", Partial, fn2(RepeatBy),
			"repeats each element as often as the next number in b says, which starts over").
			called("run-length decode").
			brief("repeats each element as often as b says").example(`"abc"21E:B`, "", "aabcc\n"),
		row(":m", "arr → same", Total, fn1(Mirror), "appends the reverse").
			called("mirror").example("31415E:m|u", "", "[3, 1, 4, 1, 5, 5, 1, 4, 1, 3]\n"),
		row("|p", "arr → same", Total, fn1(Palindromize), "appends the reverse, without repeating the last element").
			called("palindromize, palindrome").brief("appends the reverse, sharing the middle").
			example("31415E|p|u", "", "[3, 1, 4, 1, 5, 1, 4, 1, 3]\n"),
		row("|S", "any any → joined", Total, fn2(Surround), "puts b before and after a").
			called("surround").example(`"a""**"|S`, "", "**a**\n"),
		row("|(", "arr int → reordered", Total, fn2(RotateLeftBy), "moves b elements from the start to the end").
			called("rotate left").example("31415E2|(|u", "", "[4, 1, 5, 3, 1]\n"),
		row("|)", "arr int → reordered", Total, fn2(RotateRightBy), "moves b elements from the end to the start").
			called("rotate right").example("31415E2|)|u", "", "[1, 5, 3, 1, 4]\n"),
		row("|(", "arr → reordered", Total, fn1(RotateLeft), "moves the first element to the end").
			called("rotate left").example("31415E|(|u", "", "[1, 4, 1, 5, 3]\n"),
		row("|)", "arr → reordered", Total, fn1(RotateRight), "moves the last element to the start").
			called("rotate right").example("31415E|)|u", "", "[5, 3, 1, 4, 1]\n"),
		row(":(", "arr → orderings", Total, fn1(LeftRotations), "lists all rotations to the left, a itself first").
			brief("lists all rotations to the left").example("3R:(|u", "", "[[1, 2, 3], [2, 3, 1], [3, 1, 2]]\n"),
		row(":)", "arr → orderings", Total, fn1(RightRotations), "lists all rotations to the right, a itself first").
			brief("lists all rotations to the right").example("3R:)|u", "", "[[1, 2, 3], [3, 1, 2], [2, 3, 1]]\n"),
		row("o", "arr → reordered", Total, fn1(Sort), "sorts the array").
			called("order").example("31415Eo|u", "", "[1, 1, 3, 4, 5]\n"),
		row("|o", "arr → indices", Total, fn1(Ranks),
			"gives the index that each element would have if a were sorted").
			called("rank, grade").brief("gives each element's rank").example("31415E|o|u", "", "[2, 0, 3, 1, 4]\n"),
		row(":^", "arr → int", Total, fn1(NonDescending), "tests whether no element is greater than the next").
			called("is sorted, ascending, increasing").
			brief("tests whether it is in ascending order").example("1223E:^", "", "1\n"),
		row(":v", "arr → int", Total, fn1(NonAscending), "tests whether no element is less than the next").
			called("descending, decreasing").
			brief("tests whether it is in descending order").example("3221E:v", "", "1\n"),
		row("/", "arr int → groups", Total, fn2(Groups),
			"splits a into groups of b, the last perhaps shorter; a negative b reverses a first").
			called("chunks, reshape").
			brief("splits a into groups of b").example("31415E2/|u", "", "[[3, 1], [4, 1], [5]]\n"),
		row("::", "arr int → part", Total, fn2(EveryNth),
			"keeps every bth element from the first; a negative b reverses a first").
			called("every nth, stride, step").example("31415E2::|u", "", "[3, 4, 5]\n"),
		row("M", "arr int → rows", Partial, fn2(Chunks),
			"splits a into b parts of almost one size, the longer ones first").
			called("chunks").brief("splits a into b even parts").example("31415E2M|u", "", "[[3, 1, 4], [1, 5]]\n"),
		row("|/", "arr arr → rows", Partial, fn2(GroupsOfSizes),
			"splits a into groups of the sizes in b, which start over").
			brief("splits a into groups of the sizes in b").example("6R12E|/|u", "", "[[1], [2, 3], [4], [5, 6]]\n"),
		row("B", "arr int → rows", Partial, fn2(Windows), "lists all runs of b neighbouring elements").
			called("sliding windows, batches, overlapping").
			example("31415E2B|u", "", "[[3, 1], [1, 4], [4, 1], [1, 5]]\n"),
		row("|[", "arr → groups", Total, fn1(Prefixes), "lists the prefixes, the shortest first").
			called("inits").example("3R|[|u", "", "[[1], [1, 2], [1, 2, 3]]\n"),
		row("|]", "arr → groups", Total, fn1(Suffixes), "lists the suffixes, the longest first").
			called("tails").example("3R|]|u", "", "[[1, 2, 3], [2, 3], [3]]\n"),
		row(":e", "arr → groups", Total, fn1(Excerpts), "lists all runs of neighbouring elements").
			called("substrings, sublists, subarrays").
			example("3R:e|u", "", "[[1], [1, 2], [1, 2, 3], [2], [2, 3], [3]]\n"),
		row("|R", "arr → runs", Total, fn1(RunLengthEncode),
			"pairs the element of each run of equal ones with its length").
			called("run-length encode, RLE").
			brief("pairs each run's element with its length").example("11233E|R|u", "", "[[1, 2], [2, 1], [3, 2]]\n"),
		row(":g", "arr → distinct", Total, fn1(RunElements), "keeps the first of each run of equal elements").
			called("squeeze, deduplicate neighbours").example(`"aabccc":g`, "", "abc\n"),
		row(":G", "arr → lengths", Total, fn1(RunLengths), "gives the length of each run of equal elements").
			called("run-length").example(`"aabccc":G|u`, "", "[2, 1, 3]\n"),
		row(":f", "arr → flattened", Total, fn1(Flatten), "replaces each array in a with its elements").
			called("flatten").example("5R2/:f|u", "", "[1, 2, 3, 4, 5]\n"),
		row(`\`, "arr any → pairs", Total, fn2(Zip),
			"pairs the elements of a with those of b, or with b; the shorter array starts over").
			called("zip").briefOn("arr arr", "pairs the elements of a with those of b").
			briefOn("arr scalar", "pairs each element with b").example(`3R1\|u`, "", "[[1, 1], [2, 1], [3, 1]]\n"),
		row(`\`, "scalar arr → pairs", Total, fn2(Zip), "pairs a with each element of b").
			called("zip").example(`1 3R\|u`, "", "[[1, 1], [1, 2], [1, 3]]\n"),
		row(`|\`, "arr arr → pairs", Total, fn2(ZipShort), "pairs the elements, as far as the shorter array goes").
			called("zip").
			brief("pairs the elements, up to the shorter end").example(`3R2R|\|u`, "", "[[1, 1], [2, 2]]\n"),
		row(":,", "arr arr → pairs", Total, fn2(ZipEnds), "pairs the elements, with the ends of the arrays aligned").
			called("zip").
			brief("pairs the elements, with the ends aligned").example("3R2R:,|u", "", "[[2, 1], [3, 2]]\n"),
		row(`|\`, "arr arr scalar → pairs", Total, fn3(ZipFill),
			"pairs the elements, with c for those that the shorter array lacks").
			called("zip longest").
			brief("pairs the elements, filling up with c").example(`3R1R0|\|u`, "", "[[1, 1], [2, 0], [3, 0]]\n"),
		row(":o", "arr arr → overlaid", Total, fn2(Overlay), "keeps the greater of the two elements at each index").
			called("overlay").
			brief("keeps the greater element at each index").example("31415E159E:o|u", "", "[3, 5, 9, 1, 5]\n"),
		row(":=", "arr arr → indices", Total, fn2(EqualIndices), "gives the indices at which the elements are equal").
			brief("gives the indices where the elements are equal").example("31415E159E:=|u", "", "[]\n"),
		row(`:\`, "arr arr → indices", Total, fn2(UnequalIndices), "gives the indices at which the elements differ").
			example(`31415E159E:\|u`, "", "[0, 1, 2]\n"),
		row("|+", "arr → total", TotalOnNumbers, fn1(Sum), "adds up the elements").
			called("sum, total").example("31415E|+", "", "14\n"),
		row(":*", "arr → product", TotalOnNumbers, fn1(Product), "multiplies the elements").
			called("product").example("31415E:*", "", "60\n"),
		row(":+", "arr → totals", TotalOnNumbers, fn1(PrefixSums), "gives the sum of each prefix").
			called("cumulative sum, cumsum, running total").example("31415E:+|u", "", "[3, 4, 8, 9, 14]\n"),
		row(":-", "arr → deltas", TotalOnNumbers, fn1(Deltas), "subtracts each element from the next").
			called("deltas, differences").example("31415E:-|u", "", "[-2, 3, -3, 4]\n"),
		row(":V", "arr → average", Partial, fn1(Mean), "gives the mean, as a fraction or a float").
			called("average").example("31415E:V", "", "14/5\n"),
		row(":d", "arr → average", Partial, fn1(Median), "gives the median, as a fraction or a float").
			example("31415E:d", "", "3/1\n"),
		row("|m", "arr → extreme", Total, fn1(Least), "gives the least element, or ∞ if there is none").
			called("min, minimum, smallest").brief("gives the least element").example("31415E|m", "", "1\n"),
		row("|M", "arr → extreme", Total, fn1(Greatest), "gives the greatest element, or -∞ if there is none").
			called("max, maximum, largest").brief("gives the greatest element").example("31415E|M", "", "5\n"),
		row(":s", "arr → span", TotalOnNumbers, fn1(Span), "subtracts the least element from the greatest").
			called("span").example("31415E:s", "", "4\n"),
		row(":a", "arr → indices", Total, fn1(LeastIndices), "gives the indices of the least elements").
			called("argmin").example("31415E:a|u", "", "[1, 3]\n"),
		row(":A", "arr → indices", Total, fn1(GreatestIndices), "gives the indices of the greatest elements").
			called("argmax").example("31415E:A|u", "", "[4]\n"),
		row("|1", "arr → index", Total, fn1(FirstTruthy), "gives the index of the first truthy element, or -1").
			brief("gives the index of the first truthy element").example("0 0 7 3l|1", "", "2\n"),
		row("|0", "arr → index", Total, fn1(FirstFalsy), "gives the index of the first falsy element, or -1").
			brief("gives the index of the first falsy element").example("1203E|0", "", "2\n"),
		row("|a", "arr → int", Total, fn1(Any), "tests whether any element is truthy").
			called("some, exists").example("31415E|a", "", "1\n"),
		row("|A", "arr → int", Total, fn1(All), "tests whether all elements are truthy").
			called("every").example("31415E|A", "", "1\n"),
		row(":1", "arr → indices", Total, fn1(TruthyIndices), "gives the indices of the truthy elements").
			called("where, nonzero").example("31415E:1|u", "", "[0, 1, 2, 3, 4]\n"),
		row(":T", "arr → indices", Total, fn1(TruthyIndices), "gives the indices of the truthy elements").
			example("31415E:T|u", "", "[0, 1, 2, 3, 4]\n"),
		row(":0", "arr → indices", Total, fn1(FalsyIndices), "gives the indices of the falsy elements").
			example("1203E:0|u", "", "[2]\n"),
		row(":F", "arr → indices", Total, fn1(FalsyIndices), "gives the indices of the falsy elements").
			example("1203E:F|u", "", "[2]\n"),
		row(":@", "arr → size", Total, fn1(CountTruthy), "counts the truthy elements").
			example("31415E:@", "", "5\n"),
		row(":c", "full → elem", Total, fn1(Coalesce), "gets the first truthy element, or else the last").
			called("coalesce").example("0 0 7 8L:c", "", "8\n"),
		row("I", "arr num → index", Total, fn2(IndexOf), "gives the index of the first element that equals b, or -1").
			called("find, search, index of, position").
			brief("gives the first index of b in a, or -1").example("31415E1I", "", "1\n"),
		row("I", "num arr → index", Total, swapped(fn2(IndexOf)),
			"gives the index of the first element that equals a, or -1").
			brief("gives the first index of a in b, or -1").example("1 31415EI", "", "1\n"),
		row("|I", "arr num → indices", Total, fn2(IndicesOf), "gives the indices of the elements that equal b").
			called("find all").example("31415E1|I|u", "", "[1, 3]\n"),
		row(":I", "arr arr → positions", Total, fn2(IndexOfEach),
			"gives for each element of b its first index in a, or -1").
			brief("gives the index in a of each element of b").example(`"abc""cx":I|u`, "", "[2, -1]\n"),
		row("#", "arr num → size", Total, fn2(Count), "counts the elements that are b").
			called("contains, occurrences, member").example("31415E1#", "", "2\n"),
		row("#", "num arr → size", Total, swapped(fn2(Count)), "counts the elements that are a").
			example("1 31415E#", "", "2\n"),
		row("|#", "arr arr → size", Total, fn2(CountEqual), "counts the elements that equal b").
			example(`"a b a"j'a|#`, "", "2\n"),
	}
}
