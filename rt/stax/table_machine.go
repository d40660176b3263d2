package stax

func stackRows() []Instruction {
	return []Instruction{
		row("a", "any any any → …", Impure, do3(Rotate3), "moves the third value to the top").
			called("rot, roll").example("1 2 3aL|u", "", "[1, 3, 2]\n"),
		row("b", "any any → …", Impure, do0(CopyTwo), "copies the top two values").
			called("2dup, duplicate two").example("1 2bL|u", "", "[2, 1, 2, 1]\n"),
		row("c", "any → …", Impure, do0(Copy), "copies the top value").
			called("dup, duplicate").example("5c*", "", "25\n"),
		row("d", "any →", Total, do1(Drop), "drops the top value").
			called("pop, discard, delete").example("1 2d", "", "1\n"),
		row("n", "any any → …", Impure, do0(CopySecond), "copies the second value to the top").
			called("over").example("1 2nL|u", "", "[1, 2, 1]\n"),
		row("[", "any any → …", Impure, do0(CopyUnder), "copies the second value, under the top one").
			example("1 2[L|u", "", "[2, 1, 1]\n"),
		row("s", "any any → …", Impure, do2(Swap), "swaps the top two values").
			called("exchange").example("1 2sL|u", "", "[1, 2]\n"),
		row("O", "any → …", Impure, do1(TuckOne), "puts 1 under the top value").
			called("tuck 1").example("5OL|u", "", "[5, 1]\n"),
		row("Z", "any → …", Impure, do1(TuckZero), "puts 0 under the top value").
			called("tuck 0").example("5ZL|u", "", "[5, 0]\n"),
		row("~", "any → …", Impure, do1(PushInput), "moves the top value to the input stack").
			example("1 2~P,P", "", "1\n2\n"),
		row(",", "→ …", Impure, do0(PopInput),
			"moves the top of the input stack to the main stack, or ends the program if there is none").
			brief("pops the input stack").example("9,-", "4\n", "5\n"),
		row(";", "→ …", Impure, do0(PeekInput),
			"copies the top of the input stack to the main stack, or ends the program if there is none").
			brief("copies the top of the input stack").example(";,*", "4\n", "16\n"),
		row("L", "→ arr", Impure, fn0(GatherAll), "gathers both stacks in one array, the top value first").
			called("listify, wrap the stack").
			brief("gathers both stacks in an array").example("3L|u", "1 2\n", "[3, 2, 1]\n"),
		row("l", "int → …", Impure, do1(Gather), "gathers the next a values in an array, the top one last").
			called("listify, collect").
			brief("gathers that many values in an array").example("7 8 9 2l|u", "", "[8, 9]\n"),
		row("E", "arr → …", Impure, do1(Explode), "pushes each element").
			called("explode, splat, dump").example("3RE+", "", "5\n"),
		row("|d", "→ count", Impure, fn0(MainDepth), "pushes the size of the main stack").
			called("stack depth").example("7 8|d", "", "2\n"),
		row("|D", "→ count", Impure, fn0(InputDepth), "pushes the size of the input stack").
			example("|D", "7 8 9\n", "3\n"),
		row("+", "none any → any", Total, fn1(Keep), "leaves a value that is alone on the stacks").
			example("7+", "", "7\n"),
		row("*", "none any → any", Total, fn1(Keep), "leaves a value that is alone on the stacks").
			example("7*", "", "7\n"),
		row("I", "none any → any", Total, fn1(Keep), "leaves a value that is alone on the stacks").
			example("7I", "", "7\n"),
		row("M", "none int → any", Total, fn1(Keep), "leaves a value that is alone on the stacks").
			example("7M", "", "7\n"),
		row("S", "none int → any", Total, fn1(Keep), "leaves a value that is alone on the stacks").
			example("7S", "", "7\n"),
		row("t", "none num → any", Total, fn1(Keep), "leaves a value that is alone on the stacks").
			example("7t", "", "7\n"),
		row("T", "none num → any", Total, fn1(Keep), "leaves a value that is alone on the stacks").
			example("7T", "", "7\n"),
		row("|m", "none num → any", Total, fn1(Keep), "leaves a value that is alone on the stacks").
			example("7|m", "", "7\n"),
		row("|M", "none num → any", Total, fn1(Keep), "leaves a value that is alone on the stacks").
			example("7|M", "", "7\n"),
		row("|&", "none int → any", Total, fn1(Keep), "leaves a value that is alone on the stacks").
			example("7|&", "", "7\n"),
		row("||", "none int → any", Total, fn1(Keep), "leaves a value that is alone on the stacks").
			example("7||", "", "7\n"),
		row("|^", "none int → any", Total, fn1(Keep), "leaves a value that is alone on the stacks").
			example("7|^", "", "7\n"),
		row("x", "→ any", Impure, fn0(X),
			"pushes register x, which starts as the first value of an evaluated input, or as 0").
			called("load, variable").brief("pushes register x").example("x", "5 6\n", "5\n"),
		row("y", "→ any", Impure, fn0(Y), "pushes register y, which starts as the first line of the input").
			called("load, variable").brief("pushes register y").example("y%", "hello\n", "5\n"),
		row("X", "any → …", Impure, do0(StoreX), "copies the top value to register x").
			called("store, assign, variable").example("5Xdxx*", "", "25\n"),
		row("Y", "any → …", Impure, do0(StoreY), "copies the top value to register y").
			called("store, assign, variable").example("5Ydyy*", "", "25\n"),
		row("|X", "→ int", Impure, fn0(IncrementX),
			"adds 1 to register x, which counts as 0 unless it is an integer, and pushes it").
			called("increment, counter").brief("adds 1 to x, and pushes it").example("|X|X+", "", "3\n"),
		row("|x", "→ int", Impure, fn0(DecrementX),
			"takes 1 from register x, which counts as 0 unless it is an integer, and pushes it").
			called("decrement").brief("takes 1 from x, and pushes it").example("|x|x+", "", "-3\n"),
		row("|Y", "→ int", Impure, fn0(IncrementY),
			"adds 1 to register y, which counts as 0 unless it is an integer, and pushes it").
			called("increment, counter").brief("adds 1 to y, and pushes it").example("|Y|Y+", "", "3\n"),
		row("|y", "→ int", Impure, fn0(DecrementY),
			"takes 1 from register y, which counts as 0 unless it is an integer, and pushes it").
			called("decrement").brief("takes 1 from y, and pushes it").example("|y|y+", "", "-3\n"),
	}
}

func outputRows() []Instruction {
	return []Instruction{
		row("e", "arr → …", Impure, do1(Evaluate),
			"reads a as data, in the form of the input, and pushes each value in it").
			called("eval, parse, to number").
			brief("evaluates the string as data").example(`"[1 2] 3/4"eL|u`, "", "[3/4, [1, 2]]\n"),
		row("p", "any →", Impure, do1(Print), "prints a").
			called("output, write").example("1p2p", "", "12\n"),
		row("P", "any →", Impure, do1(PrintLine), "prints a and a line end").
			called("output, println, newline").example("1P2P", "", "1\n2\n"),
		row("q", "any → …", Impure, do0(Show), "prints the top value, and keeps it").
			example("1q^p", "", "12\n"),
		row("Q", "any → …", Impure, do0(ShowLine), "prints the top value and a line end, and keeps it").
			brief("prints the top value as a line, and keeps it").example("1Q^P", "", "1\n2\n"),
		row("|P", "→", Impure, do0(PrintLineEnd), "prints a line end").
			called("newline").example("1p|P2p", "", "1\n2\n"),
		row("| ", "→", Impure, do0(PrintSpace), "prints a space").
			example("1p| 2p", "", "1 2\n"),
		row("|.", "→", Impure, do0(PrintReturn), "prints a carriage return").
			example("1p|.2p", "", "1\r2\n"),
		row("|:", "→", Impure, do0(PrintFormFeed), "prints a form feed").
			example("1p|:2p", "", "1\f2\n"),
		row("|,", "→", Timed, do0(EndFrame),
			"ends a frame of an animation: writes out what has been printed and, on a terminal, waits for the next").
			brief("ends a frame of the animation").example("1P|,2P", "", "1\n2\n"),
		row("j", "num int → ascii", Partial, fn2(Fixed), "writes a with b digits after the point").
			called("format, fixed, decimal places").example("VP2j", "", "3.14\n"),
		row("$", "num → numeral", Total, fn1(Numeral), "writes a as it prints").
			called("to string, stringify").example("5$", "", "5\n"),
		row("$", "arr → written", Total, fn1(Stringify),
			"writes each number of a, flattens each array in it, and concatenates them").
			called("to string, stringify").brief("makes one string of the elements").example("3R$", "", "123\n"),
		row("|u", "arr → text", Total, fn1(Unevaluate), "writes a as data, with brackets and commas").
			called("uneval, repr, JSON").example(`"ab"|u`, "", "[97, 98]\n"),
		row("|`", "→ …", Reflective, do0(Dump), "shows the registers, the loop and both stacks on standard error").
			called("debug, breakpoint").brief("shows the state, or pauses a debugger").example("1|`", "", "1\n"),
		row("V0", "→ frac", Total, fn0(ZeroFraction), "pushes the fraction 0/1").
			example("V0", "", "0/1\n"),
		row("|?", "→ text", Impure, fn0(Source), "pushes the source of the program").
			called("quine").example("|?r", "", "r?|\n"),
		row("|V", "→ texts", Impure, fn0(Arguments), "pushes the arguments of the executable").
			called("argv, command line").example("|V%", "", "0\n"),
		row("|'", "int → int", Impure, fn1(RandomInt),
			"draws an integer from 0 to below a; the sequence depends only on the program").
			called("random").example("100|'", "", "84\n"),
		row("|'", "frac|float → float", Impure, fn1(RandomFloat), "draws a float from 0 to below a").
			called("random").example("1!|'", "", "0.000148501167138199\n"),
		row("|'", "arr → elem", Impure, fn1(RandomElement), "draws an element").
			called("random choice, sample").example(`"xyz"|']`, "", "x\n"),
	}
}

func blockRows() []Instruction {
	return []Instruction{
		row("C", "data → flow", Impure, fn1(Cancel), "cancels the block if a is truthy").
			called("break, continue, exit").example("4{2=C_m|u", "", "[1, 3, 4]\n"),
		row("|c", "any → flow", Impure, fn1(Contend),
			"keeps a if it is truthy, or else drops it and cancels the block").
			brief("cancels the block unless a is truthy").example("4{2%|cd_m|u", "", "[1, 3]\n"),
		row("h", "empty → flow", Impure, fn1(Leave), "ends the block, as there is no first element").
			example("1{zh2}!", "", "1\n"),
		row("H", "empty → flow", Impure, fn1(Leave), "ends the block, as there is no last element").
			example("1{zH2}!", "", "1\n"),
		row("_", "→ …", Impure, do0(Item),
			"pushes the item of the innermost loop, or both of a pair; outside of loops, all of the input").
			called("current element").
			brief("pushes the loop's item, or else the input").example("3{_*m|u", "", "[1, 4, 9]\n"),
		row("i", "→ …", Impure, do0(LoopIndex),
			"pushes the index of the innermost loop, from 0; outside of loops it does nothing").
			called("iteration, counter").example(`"abc"{dim|u`, "", "[0, 1, 2]\n"),
		row("|i", "→ count", Impure, fn0(OuterIndex), "pushes the index of the loop around the innermost one").
			brief("pushes the index of the outer loop").example("2 2{dd|iK|u", "", "[[0, 0], [1, 1]]\n"),
		row("|;", "→ int", Impure, fn0(IndexParity), "tests whether the index of the innermost loop is odd").
			brief("tests whether the loop's index is odd").example("4{d|;m|u", "", "[0, 1, 0, 1]\n"),
		row("!", "block → …", Impure, do1(Run), "runs the block").
			called("call, execute, apply").example("5{^}!", "", "6\n"),
		row("D", "block → …", Impure, do1(RunTwice), "runs the block twice").
			example("5{H}D", "", "20\n"),
		row("B", "block → …", Impure, do1(RunThrice), "runs the block three times").
			example("5{H}B", "", "40\n"),
		row("M", "any block → …", Impure, do2(RunIf), "runs the block if a is truthy").
			called("conditional, when").example("5 1{H}M", "", "10\n"),
		row("?", "any any any → …", Impure, do3(Either),
			"chooses b if a is truthy, or else c; a block that is chosen runs").
			called("ternary, conditional, if-else").example(`0"yes""no"?`, "", "no\n"),
		row("*", "int block → …", Impure, do2(Times), "runs the block a times").
			called("repeat").example("1 8{H}*", "", "256\n"),
		row("*", "block int → …", Impure, swapped(do2(Times)), "runs the block b times").
			called("repeat").example("1{H}8*", "", "256\n"),
		row("N", "block → …", Impure, do1(TimesFromInput),
			"pops a count from the input stack, and runs the block that many times").
			brief("runs the block as often as the input says").example("1{H}N", "8\n", "256\n"),
		row("D", "int → rest", Impure, do2(TimesRest), "runs the rest of the block a times, with _ counting from 1").
			brief("runs the rest a times").example("3D_p", "", "123\n"),
		row("w", "block → …", Impure, do1(While),
			"runs the block, and again for as long as it leaves something truthy").
			called("do-while loop").
			brief("repeats the block while it gives truthy").example("3{Qvcw", "", "3\n2\n1\n"),
		row("w", "data|none → rest", Impure, do1(While),
			"runs the rest of the program, and again for as long as it leaves something truthy").
			brief("repeats the rest while it gives truthy").example("3wQvc", "", "3\n2\n1\n"),
		row("W", "block → …", Impure, do1(Forever), "runs the block until it is cancelled").
			called("while loop, forever, infinite").example("1{Hc9>CW", "", "16\n"),
		row("W", "data|none → rest", Impure, do1(Forever), "runs the rest of the program until it is cancelled").
			brief("repeats the rest until it is cancelled").example("1WHQc9>C", "", "2\n4\n8\n16\n"),
		row("F", "arr|int block → …", Impure, do2(ForEach),
			"runs the block on each element, or on each integer from 1 to a").
			called("for-each loop").briefOn("int block", "runs the block on each of 1 to a").
			briefOn("arr block", "runs the block on each element").example("0 4{+F", "", "10\n"),
		row("F", "arr|int → rest", Impure, do2(ForEach),
			"runs the rest of the program on each element, or on each integer from 1 to a").
			called("for-each loop").
			briefOn("int", "runs the rest on each of 1 to a").briefOn("arr", "runs the rest on each element").
			example("3FJP", "", "1\n4\n9\n"),
		row("m", "arr|int block → …", Impure, do2(Map),
			"collects what the block makes of each element, or of each integer from 1 to a, unless it is cancelled").
			called("map").briefOn("int block", "maps 1 to a with the block").
			briefOn("arr block", "maps the elements with the block").example("4{Jm|u", "", "[1, 4, 9, 16]\n"),
		row("m", "arr|int|float → rest", Impure, do2(MapLines),
			"prints a line with what the rest of the program makes of each element, or of each integer from "+
				"1 to a, which may be ∞").
			called("map").briefOn("num", "maps 1 to a with the rest, printing each").
			briefOn("arr", "maps the elements with the rest, printing each").example("3mJ", "", "1\n4\n9\n"),
		row("f", "arr|int block → …", Impure, do2(Filter),
			"keeps the elements, or the integers from 1 to a, of which the block makes something truthy").
			called("filter, select").briefOn("int block", "filters 1 to a with the block").
			briefOn("arr block", "filters the elements with the block").example("9{|pf|u", "", "[2, 3, 5, 7]\n"),
		row("f", "arr|int|float → rest", Impure, do2(FilterLines),
			"prints the elements, or the integers from 1 to a, which may be ∞, of which the rest of the "+
				"program makes something truthy").
			called("filter, select").briefOn("num", "prints those of 1 to a that pass the rest").
			briefOn("arr", "prints the elements that pass the rest").example("6f|p", "", "2\n3\n5\n"),
		row("k", "arr|int block → …", Impure, do2(Reduce),
			"pushes the first element, or 1, and runs the block on each of the others, or on each integer up to a").
			called("reduce, fold").briefOn("int block", "reduces 1 to a with the block").
			briefOn("arr block", "reduces the elements with the block").example("5{*k", "", "120\n"),
		row("k", "arr|int → rest", Impure, do2(ReduceLine),
			"reduces with the rest of the program, and prints the result").
			called("fold").brief("reduces with the rest, and prints the result").example("5k*", "", "120\n"),
		row("C", "arr block → …", Impure, do2(Collect),
			"reduces with the block, and collects the first element and each result").
			called("scan, accumulate, cumulative").
			brief("reduces with the block, keeping each result").example("4R{*}C|u", "", "[1, 2, 6, 24]\n"),
		row("K", "arr|int arr|int block → …", Impure, do3(CrossMap),
			"makes a table of what the block makes of each element of a with each of b; an integer stands "+
				"for those from 1 to it").
			called("outer product, cross map").
			brief("makes a table of the block over a and b").example("2 3{*K|u", "", "[[1, 2, 3], [2, 4, 6]]\n"),
		row("K", "arr|int arr|int → rest", Impure, do3(CrossMapLines),
			"prints a table of what the rest of the program makes of each element of a with each of b, each "+
				"row as a string").
			brief("prints a table of the rest over a and b").example("2 3K*48+", "", "123\n246\n"),
		row("o", "arr block → …", Impure, do2(SortBy), "sorts by what the block makes of each element").
			called("order by, sort by key").example(`"ccc a bb"j{%oJ`, "", "a bb ccc\n"),
		row("|I", "arr block → …", Impure, do2(IndicesBy),
			"gives the indices of the elements of which the block makes something truthy").
			brief("gives the indices that pass the block").example("6R{|p}|I|u", "", "[1, 2, 4]\n"),
		row("e", "arr block → …", Impure, do2(LeastBy), "keeps the elements of which the block makes the least").
			called("min by, minimum").
			brief("keeps the least elements, by the block").example("6R{3%}e|u", "", "[3, 6]\n"),
		row("E", "arr block → …", Impure, do2(GreatestBy), "keeps the elements of which the block makes the most").
			called("max by, maximum").
			brief("keeps the greatest elements, by the block").example("6R{3%}E|u", "", "[2, 5]\n"),
		row("/", "arr block → …", Impure, do2(GroupBy),
			"groups the neighbouring elements of which the block makes the same").
			called("group by").brief("groups neighbours that the block makes equal").
			example("6R{3/}/|u", "", "[[1, 2], [3, 4, 5], [6]]\n"),
		row("(", "arr|int block → …", Impure, do2(CutBy),
			"splits before each element, or digit, of which the block makes something truthy").
			brief("splits before each one that passes the block").
			example("6R{|p}(|u", "", "[[1], [2], [3, 4], [5, 6]]\n"),
		row(")", "arr|int block → …", Impure, do2(CutBetween),
			"splits between the neighbouring elements, or digits, of which the block makes something truthy").
			brief("splits between neighbours that pass the block").example("1324E{>})|u", "", "[[1, 3], [2, 4]]\n"),
		row("h", "arr block → …", Impure, do2(TakeWhile),
			"keeps the elements at the start of which the block makes something truthy").
			called("take while").
			brief("keeps the first elements that pass the block").example("6R{3<}h|u", "", "[1, 2]\n"),
		row("H", "arr block → …", Impure, do2(TakeWhileLast),
			"keeps the elements at the end of which the block makes something truthy").
			brief("keeps the last elements that pass the block").example("6R{3>}H|u", "", "[4, 5, 6]\n"),
		row("t", "arr block → …", Impure, do2(DropWhile),
			"removes the elements at the start of which the block makes something truthy").
			called("drop while").
			brief("drops the first elements that pass the block").example("6R{3<}t|u", "", "[3, 4, 5, 6]\n"),
		row("T", "arr block → …", Impure, do2(DropWhileLast),
			"removes the elements at the end of which the block makes something truthy").
			brief("drops the last elements that pass the block").example("6R{3>}T|u", "", "[1, 2, 3]\n"),
		row("I", "arr block → …", Impure, do2(IndexBy),
			"gives the index of the first element of which the block makes something truthy, or -1").
			brief("gives the first index that passes the block").example("6R{3>}I", "", "3\n"),
		row("j", "arr block → …", Impure, do2(FindFirst),
			"gets the first element of which the block makes something truthy, if there is one").
			called("find first").brief("gets the first element that passes the block").example("6R{|p}j", "", "2\n"),
		row("J", "arr block → …", Impure, do2(FindLast),
			"gets the last element of which the block makes something truthy, if there is one").
			called("find last").brief("gets the last element that passes the block").example("6R{|p}J", "", "5\n"),
		row("l", "arr → …", Reflective, do1(Execute), "runs the string as code").
			called("eval, exec").example(`5"H^"l`, "", "11\n"),
	}
}
