package stax

func comparisonRows() []Instruction {
	return []Instruction{
		row("!", "data → int", Total, fn1(Not), "tests whether a is falsy: zero or empty").
			called("not").example("0!", "", "0\n"),
		row("|4", "any → int", Total, fn1(IsArray), "tests whether a is an array").
			called("type").example("z|4", "", "1\n"),
		row("=", "any any → int", Total, fn2(Equal),
			"tests whether a equals b; an array equals a number if its first element does").
			called("equality").example("2 2!=", "", "1\n"),
		row("<", "any any → int", Total, fn2(Less), "tests whether a is less than b; arrays compare as words do").
			example(`"ab""b"<`, "", "1\n"),
		row(">", "any any → int", Total, fn2(Greater), "tests whether a is greater than b").
			example("7 2>", "", "1\n"),
		row("|$", "any any → sign", Total, fn2(Compare),
			"gives -1, 0 or 1 as a is less than, equal to or greater than b").
			called("compare, cmp, spaceship").
			brief("compares a with b, giving -1, 0 or 1").example("3 5|$", "", "-1\n"),
		row("t", "num num → either", Total, fn2(Min), "keeps the lesser number").
			called("min, minimum").example("7 2t", "", "2\n"),
		row("|m", "num num → either", Total, fn2(Min), "keeps the lesser number").
			called("min, minimum").example("7 2|m", "", "2\n"),
		row("T", "num num → either", Total, fn2(Max), "keeps the greater number").
			called("max, maximum").example("7 2T", "", "7\n"),
		row("|M", "num num → either", Total, fn2(Max), "keeps the greater number").
			called("max, maximum").example("7 2|M", "", "7\n"),
		row(":b", "num int int → int", Total, fn3(Between), "tests whether b ≤ a < c").
			called("between, in range").example("5 1 9:b", "", "1\n"),
		row(":c", "num int int → num", Total, fn3(Clamp), "limits a to the range from b to c").
			called("clamp").example("12 1 9:c", "", "9\n"),
	}
}

func arithmeticRows() []Instruction {
	return []Instruction{
		row("+", "num num → like", Total, fn2(Add), "adds the numbers").
			called("plus, addition").example("7 2+", "", "9\n"),
		row("-", "num num → like", Total, fn2(Subtract), "subtracts b from a").
			called("minus, subtraction").example("7 2-", "", "5\n"),
		row("*", "num num → like", Total, fn2(Multiply), "multiplies the numbers").
			called("times, multiply, multiplication").example("7 2*", "", "14\n"),
		row("/", "num num → num", Total, fn2(Divide),
			"divides a by b; integers round down, and dividing by zero gives a float").
			called("division, quotient").example("7 2/", "", "3\n"),
		row("%", "num num → like", Total, fn2(Modulo),
			"gives the remainder of a by b, which is not negative; by zero, it gives a").
			called("mod, modulo, modulus").brief("gives the remainder of a by b").example("7 2%", "", "1\n"),
		row("|%", "num num → int like", Partial, two2(DivMod),
			"pushes the quotient, rounded down, and then the remainder").
			called("divmod").brief("pushes the quotient and the remainder").example("7 2|%2l|u", "", "[3, 1]\n"),
		row("#", "num num → power", Partial, fn2(Power), "raises a to the power b").
			called("pow, exponentiation").example("7 2#", "", "49\n"),
		row("|*", "num num → power", Partial, fn2(Power), "raises a to the power b").
			called("pow, exponentiation").example("7 2|*", "", "49\n"),
		row("^", "num → like", Total, fn1(Increment), "adds 1").
			called("increment, successor").example("5^", "", "6\n"),
		row("v", "num → like", Total, fn1(Decrement), "subtracts 1").
			called("decrement, predecessor").example("5v", "", "4\n"),
		row("H", "num → like", Total, fn1(Double), "doubles a").
			called("twice").example("5H", "", "10\n"),
		row("h", "num → like", Total, fn1(Halve), "halves a; an integer rounds down").
			called("half").example("5h", "", "2\n"),
		row("J", "num → like", Total, fn1(Square), "squares a").
			example("5J", "", "25\n"),
		row(":J", "num num → num num", Total, two2(SquareBoth), "squares both numbers").
			example("7 2:J2l|u", "", "[49, 4]\n"),
		row("N", "num → like", Total, fn1(Negate), "negates a").
			called("negative, minus").example("5N", "", "-5\n"),
		row("|a", "num → like", Total, fn1(Abs), "gives the absolute value").
			called("abs, magnitude").example("5|a", "", "5\n"),
		row(":-", "num num → like", Total, fn2(Distance), "gives the distance between the numbers").
			called("absolute difference").example("7 2:-", "", "5\n"),
		row(":+", "num → sign", Total, fn1(Sign), "gives the sign: -1, 0 or 1").
			called("signum").example("5:+", "", "1\n"),
		row("@", "frac|float → int", Partial, fn1(Floor), "rounds down").
			called("floor, truncate").example("2u7*@", "", "3\n"),
		row("e", "num → int", Partial, fn1(Ceiling), "rounds up").
			called("ceil, ceiling").example("5e", "", "5\n"),
		row("j", "frac|float → int", Partial, fn1(Round), "rounds to the nearest integer, a half up").
			example("2u7*j", "", "4\n"),
		row("D", "frac|float → like", Partial, fn1(FractionalPart), "gives the part of a above its floor").
			called("fractional part").example("2u7*D", "", "1/2\n"),
		row("|2", "num → power", Total, fn1(PowerOfTwo), "raises 2 to the power a").
			example("5|2", "", "32\n"),
		row("|A", "int → power", Total, fn1(PowerOfTen), "raises 10 to the power a").
			example("5|A", "", "100000\n"),
		row("|+", "num → like", Total, fn1(Triangular), "gives the triangular number a(a+1)/2").
			example("5|+", "", "15\n"),
		row(":T", "int → like", Total, fn1(Triangular), "gives the triangular number a(a+1)/2").
			example("5:T", "", "15\n"),
		row("u", "num → inverse", Partial, fn1(Invert), "gives 1/a, which for an integer is a fraction").
			called("reciprocal, inverse").example("5u", "", "1/5\n"),
		row("r", "frac → int", Total, fn1(Numerator), "gives the numerator").
			example("2u7*r", "", "7\n"),
		row("R", "frac → int", Total, fn1(Denominator), "gives the denominator").
			example("2u7*R", "", "2\n"),
		row("E", "frac → int int", Total, two1(Terms), "pushes the numerator and then the denominator").
			example("2u7*E2l|u", "", "[7, 2]\n"),
		row("l", "frac → ints", Total, fn1(TermPair), "pairs the numerator and the denominator").
			example("2u7*l|u", "", "[7, 2]\n"),
		row("B", "frac → int frac", Partial, two1(Properize), "pushes the floor and then the rest").
			example("2u7*B2l|u", "", "[3, 1/2]\n"),
		row("|j", "num → frac", Partial, fn1(Rationalize),
			"makes a fraction of a: of a float, the simplest that agrees with it to 50 bits").
			called("rationalize").brief("makes a fraction of a").example("0!75|j", "", "3/4\n"),
		row(":#", "num → float", Total, fn1(ToFloat), "converts a to a float").
			example("5:#", "", "5\n"),
		row(":_", "num num → float", Total, fn2(DivideFloats), "divides a by b as floats").
			example("7 2:_", "", "3.5\n"),
		row("|Q", "num → float", Total, fn1(Sqrt), "gives the square root of the absolute value").
			called("sqrt").example("5|Q", "", "2.23606797749979\n"),
		row("|7", "num → float", Total, fn1(Cos), "gives the cosine of a radians").
			called("cos, trigonometry").example("5|7", "", "0.283662185463226\n"),
		row("|8", "num → float", Total, fn1(Sin), "gives the sine of a radians").
			called("sin, trigonometry").example("5|8", "", "-0.958924274663138\n"),
		row("|9", "num → float", Total, fn1(Tan), "gives the tangent of a radians").
			called("tan, trigonometry").example("5|9", "", "-3.38051500624659\n"),
		row(":e", "num → float", Total, fn1(Exp), "raises e to the power a").
			called("exp, exponential").example("5:e", "", "148.413159102577\n"),
		row("|L", "num num → float", Total, fn2(Log), "gives the logarithm of a to the base b").
			example("8 2|L", "", "3\n"),
		row(":2", "num → int", Partial, fn1(FloorLog2), "gives the logarithm to the base 2, rounded down").
			called("log2, bit length").example("5:2", "", "2\n"),
		row(":A", "num → int", Partial, fn1(FloorLog10), "gives the logarithm to the base 10, rounded down").
			called("log10").example("2048:A", "", "3\n"),
		row("B", "float → bits", Total, fn1(FloatBits), "gives the 64 bits of the float, the sign first").
			example("1!B12($", "", "001111111111\n"),
	}
}

func integerRows() []Instruction {
	return []Instruction{
		row("|g", "int int → lesser", Total, fn2(GCD), "gives the greatest common divisor").
			called("gcd, hcf").example("12 8|g", "", "4\n"),
		row("|g", "arr → divisor", Partial, fn1(GCDOfAll), "gives the greatest common divisor of the elements").
			called("gcd, hcf").brief("gives the elements' greatest common divisor").example("468E|g", "", "2\n"),
		row("|l", "int int → int", Total, fn2(LCM), "gives the least common multiple, with the sign of the product").
			called("lcm").brief("gives the least common multiple").example("12 8|l", "", "24\n"),
		row("|l", "arr → int", Partial, fn1(LCMOfAll), "gives the least common multiple of the elements").
			called("lcm").example("31415E|l", "", "60\n"),
		row(":!", "int int → int", Total, fn2(Coprime), "tests whether a and b have no common factor").
			called("coprime, relatively prime").example("8 9:!", "", "1\n"),
		row(":_", "arr → reduced", Partial, fn1(ReduceAll), "divides the elements by their greatest common divisor").
			brief("divides the elements by their common divisor").example("469E{Hm:_|u", "", "[4, 6, 9]\n"),
		row("|/", "int int → int", Partial, fn2(DivideOut), "divides a by b for as long as nothing remains").
			example("24 2|/", "", "3\n"),
		row(":/", "int int → num", Partial, fn2(Multiplicity),
			"counts how often b divides a, which may be infinitely often").
			called("multiplicity, valuation").brief("counts how often b divides a").example("24 2:/", "", "3\n"),
		row(":m", "int int → int", Partial, fn2(NextMultiple), "rounds a ÷ b up, and multiplies by b again").
			example("13 5:m", "", "15\n"),
		row("|q", "num → lesser", Partial, fn1(FloorSqrt),
			"gives the square root of the absolute value, rounded down").
			called("isqrt, integer sqrt").brief("gives the square root, rounded down").example("12|q", "", "3\n"),
		row("|N", "int int → int", Partial, fn2(Root), "gives the bth root of the absolute value of a, rounded down").
			called("nth root, cube root").brief("gives the bth root of a, rounded down").example("30 3|N", "", "3\n"),
		row(":N", "int int → int", Partial, fn2(IsPower), "tests whether a is some integer to the power b").
			called("perfect power, is square").example("27 3:N", "", "1\n"),
		row("|F", "int → int", Partial, fn1(Factorial), "gives the factorial").
			example("12|F", "", "479001600\n"),
		row("|C", "int int → int", Partial, fn2(Choose), "counts the ways to choose b things from a").
			called("binomial coefficient, nCr").example("12 8|C", "", "495\n"),
		row(":C", "int → int", Partial, fn1(Catalan), "gives the ath Catalan number").
			example("12:C", "", "208012\n"),
		row("|5", "int → int", Partial, fn1(Fibonacci),
			"gives the ath Fibonacci number, of which those at 0 and 1 are 1").
			brief("gives the ath Fibonacci number").example("12|5", "", "233\n"),
		row("|p", "int → int", Total, fn1(IsPrime), "tests whether the absolute value is prime").
			called("primality, is prime").example("13|p", "", "1\n"),
		row(":P", "int → int", Partial, fn1(NextPrime), "gives the least prime that is at least a").
			called("next prime").example("12:P", "", "13\n"),
		row(":p", "int → int", Partial, fn1(PreviousPrime), "gives the greatest prime below a").
			called("previous prime").example("12:p", "", "11\n"),
		row("|6", "int → int", Partial, fn1(NthPrime), "gives the ath prime, of which 2 is the 0th").
			called("nth prime").example("12|6", "", "41\n"),
		row("|f", "int → divisors", Total, fn1(Factors), "gives the prime factors of the absolute value, in order").
			called("factorization, factorize, factorise").
			brief("gives the prime factors").example("12|f|u", "", "[2, 2, 3]\n"),
		row(":F", "int → divisors", Partial, fn1(DistinctFactors), "gives the distinct prime factors").
			example("12:F|u", "", "[2, 3]\n"),
		row(":f", "int → powers", Partial, fn1(FactorPowers), "pairs each prime factor with its exponent").
			called("factorization").example("12:f|u", "", "[[2, 2], [3, 1]]\n"),
		row("|n", "int → offsets", Partial, fn1(PrimeExponents),
			"gives the exponent in a of each prime, up to its greatest factor").
			brief("gives the exponent of each prime in a").example("12|n|u", "", "[2, 1]\n"),
		row(":t", "int → lesser", Total, fn1(Totient),
			"counts the numbers up to a that have no factor in common with it").
			called("Euler's totient, phi").brief("gives Euler's totient").example("12:t", "", "4\n"),
		row(":d", "int → divisors", Total, fn1(Divisors), "gives the positive divisors, in order").
			example("12:d|u", "", "[1, 2, 3, 4, 6, 12]\n"),
		row(":n", "int int → arr", Partial, fn2(Factorizations),
			"lists the ways to write a as a product of b factors").
			brief("lists a as products of b factors").example("4 2:n|u", "", "[[1, 4], [2, 2], [4, 1]]\n"),
	}
}

func digitRows() []Instruction {
	return []Instruction{
		row("I", "int int → int", Total, fn2(And), "keeps the bits that are set in both").
			called("bitwise and").example("12 8I", "", "8\n"),
		row("|&", "int int → int", Total, fn2(And), "keeps the bits that are set in both").
			called("bitwise and").example("12 8|&", "", "8\n"),
		row("M", "int int → int", Total, fn2(Or), "keeps the bits that are set in either").
			called("bitwise or").example("12 8M", "", "12\n"),
		row("||", "int int → int", Total, fn2(Or), "keeps the bits that are set in either").
			called("bitwise or").example("12 8||", "", "12\n"),
		row("S", "int int → int", Total, fn2(Xor), "keeps the bits that are set in just one").
			called("bitwise xor").example("12 8S", "", "4\n"),
		row("|^", "int int → int", Total, fn2(Xor), "keeps the bits that are set in just one").
			called("bitwise xor").example("12 8|^", "", "4\n"),
		row("|<", "num int → like", Total, fn2(ShiftLeft),
			"multiplies a by 2 to the power b; an integer rounds down").
			called("left shift").example("7 2|<", "", "28\n"),
		row("|>", "num int → like", Total, fn2(ShiftRight), "divides a by 2 to the power b; an integer rounds down").
			called("right shift").example("7 2|>", "", "1\n"),
		row(":@", "int int → int", Total, fn2(GetBit), "gives bit b of a").
			example("12 2:@", "", "1\n"),
		row(":]", "int int → int", Total, fn2(SetBit), "sets bit b of a").
			example("12 0:]", "", "13\n"),
		row(":[", "int int → int", Total, fn2(ClearBit), "clears bit b of a").
			example("12 2:[", "", "8\n"),
		row("::", "int int → int", Total, fn2(FlipBit), "flips bit b of a").
			called("toggle").example("12 1::", "", "14\n"),
		row(":]", "int arr → int", Partial, fn2(SetBits), "sets the bits of a that b lists").
			example(`12 02\:]`, "", "13\n"),
		row(":[", "int arr → int", Partial, fn2(ClearBits), "clears the bits of a that b lists").
			example(`12 02\:[`, "", "8\n"),
		row("::", "int arr → int", Partial, fn2(FlipBits), "flips the bits of a that b lists").
			example(`12 02\::`, "", "9\n"),
		row(":1", "int → bitcount", Total, fn1(CountBits), "counts the bits that are set in the absolute value").
			called("popcount, Hamming weight").brief("counts the bits that are set").example("12:1", "", "2\n"),
		row(":g", "int → int", Partial, fn1(LowBit), "keeps only the lowest bit that is set").
			example("12:g", "", "4\n"),
		row(":G", "int → int", Partial, fn1(HighBit), "keeps only the highest bit that is set in the absolute value").
			brief("keeps only the highest bit that is set").example("12:G", "", "8\n"),
		row(":~", "int → int", Partial, fn1(FillBits), "sets all bits below the highest one that is set").
			example("12:~", "", "15\n"),
		row("|e", "int → int", Total, fn1(IsEven), "tests whether a is even").
			called("parity, odd").example("12|e", "", "1\n"),
		row("|1", "int → sign", Total, fn1(ParitySign), "raises -1 to the power a").
			example("12|1", "", "1\n"),
		row("|E", "int int → digits", Partial, fn2(Digits),
			"gives the digits of the absolute value of a in base b; a base below 2 gives only the last").
			called("base conversion, radix").
			brief("gives the digits of a in base b").example("12 8|E|u", "", "[1, 4]\n"),
		row("|E", "arr int → place-value", Partial, fn2(FromDigits), "reads a as digits in base b").
			called("base conversion, radix").example("3R16|E", "", "291\n"),
		row("E", "int → decimal", Total, fn1(DecimalDigits), "gives the decimal digits of the absolute value").
			brief("gives the decimal digits").example("2048E|u", "", "[2, 0, 4, 8]\n"),
		row(":B", "int → bits", Total, fn1(BinaryDigits), "gives the binary digits of the absolute value").
			brief("gives the binary digits").example("12:B|u", "", "[1, 1, 0, 0]\n"),
		row(":b", "arr → place-value", Partial, fn1(FromBinaryDigits), "reads a as binary digits").
			example("101E:b", "", "5\n"),
		row(":B", "int arr → same", Partial, fn2(CustomBase), "writes a with the elements of b as its digits").
			example(`5"ab":B`, "", "bab\n"),
		row("|b", "int int → numeral", Partial, fn2(ToBase),
			"writes a in base b, with letters for the digits from 10 to 35").
			called("base conversion, radix").brief("writes a in base b").example("255 16|b", "", "ff\n"),
		row("|b", "arr int → int", TotalOnText, fn2(FromBase),
			"reads the string a in base b; a character that is no digit or letter counts as its code").
			called("base conversion, radix").example(`"ff"16|b`, "", "255\n"),
		row("|B", "int → numeral", Total, fn1(ToBinary), "writes a in binary").
			example("12|B", "", "1100\n"),
		row("|B", "arr → int", TotalOnText, fn1(FromBinary), "reads a binary numeral").
			example(`"101"|B`, "", "5\n"),
		row("|H", "int → numeral", Total, fn1(ToHex), "writes a in hexadecimal").
			example("255|H", "", "ff\n"),
		row("|H", "arr → int", TotalOnText, fn1(FromHex), "reads a hexadecimal numeral").
			example(`"ff"|H`, "", "255\n"),
		row("|3", "int → numeral", Total, fn1(ToBase36), "writes a in base 36").
			example("1295|3", "", "zz\n"),
		row("|3", "arr → int", TotalOnText, fn1(FromBase36), "reads a numeral in base 36").
			example(`"zz"|3`, "", "1295\n"),
		row(":a", "int int → ascii", Total, fn2(FixedBinary), "writes a in binary, in b places").
			example("5 8:a", "", "00000101\n"),
		row(":h", "int int → ascii", Total, fn2(FixedHex), "writes a in hexadecimal, in b places").
			example("255 4:h", "", "00ff\n"),
		row("|z", "data int → filled", Total, fn2(ZeroFill),
			`cuts the text of a to its last b characters, or fills it up with leading "0"s`).
			called("zero pad, zfill").
			brief(`fills a up to length b with leading "0"s`).example("42 5|z", "", "00042\n"),
	}
}
