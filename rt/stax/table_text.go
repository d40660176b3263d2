package stax

func textRows() []Instruction {
	return []Instruction{
		row("v", "arr → recased", TotalOnText, fn1(Lower), "puts the string in lower case").
			called("lowercase").example(`"Stax"v`, "", "stax\n"),
		row("^", "arr → recased", TotalOnText, fn1(Upper), "puts the string in upper case").
			called("uppercase").example(`"banana"^`, "", "BANANA\n"),
		row(":c", "arr int → recased", TotalOnText, fn2(SetCase),
			"puts the string in upper case if b is 0, or else in lower case").
			brief("sets the case: upper if b is 0, or else lower").example(`"banana"2:c`, "", "banana\n"),
		row(":~", "arr → respelt", Total, fn1(SwapCase), "swaps the case of the letters from a to z").
			called("toggle case").example(`"Stax":~`, "", "sTAX\n"),
		row(":.", "arr → recased", TotalOnText, fn1(TitleCase),
			"puts each word in lower case, but for its first letter").
			called("title case, capitalize").
			brief("puts the string in title case").example(`"hello wORLD":.`, "", "Hello World\n"),
		row(":3", "arr int → respelt", Total, fn2(Caesar),
			"moves each letter b places on in the alphabet, which starts over").
			called("Caesar cipher").brief("shifts each letter b places").example(`"banana"2:3`, "", "dcpcpc\n"),
		row(":3", "arr → respelt", Total, fn1(Rot13), "moves each letter 13 places on in the alphabet").
			called("rot13").example(`"banana":3`, "", "onanan\n"),
		row("t", "arr → chars", TotalOnText, fn1(TrimLeft), "removes white space from the start").
			called("trim left, strip whitespace").example(`"  a "t'.+`, "", "a .\n"),
		row("T", "arr → chars", TotalOnText, fn1(TrimRight), "removes white space from the end").
			called("trim right, strip whitespace").example(`"  a "T'.+`, "", "  a.\n"),
		row(":{", "data → respelt", Partial, fn1(Parenthesize), "puts the text of a in parentheses").
			example("5:{", "", "(5)\n"),
		row(":}", "data → respelt", Partial, fn1(Bracket), "puts the text of a in square brackets").
			example("5:}", "", "[5]\n"),
		row(":h", "arr → respelt", Partial, fn1(Tag), "puts the string in angle brackets").
			example(`"banana":h`, "", "<banana>\n"),
		row(":R", "arr → respelt", Total, fn1(Reflect),
			"reverses the string, and turns its brackets and slashes round").
			called("mirror, reflect").
			brief("reverses the string, and mirrors its brackets").example(`"(<a":R`, "", "a>)\n"),
		row(":W", "arr → respelt", Total, fn1(MirrorReflected), "appends the reflection, as :R makes it").
			called("mirror").example(`"(<a":W`, "", "(<aa>)\n"),
		row(":w", "arr → respelt", Total, fn1(PalindromizeReflected),
			"appends the reflection of all but the last character").
			brief("appends the reflection, sharing the middle").example(`"(<a":w`, "", "(<a>)\n"),
		row(":x", "arr → text", TotalOnText, fn1(EscapePattern),
			"escapes the characters that are special in a regular expression").
			called("regex escape").
			brief("escapes the string for a regular expression").example(`"1+1":x`, "", "1\\+1\n"),
		row("|k", "arr → bytes", TotalOnText, fn1(EncodeUTF8), "encodes the string in UTF-8").
			example("'é|k|u", "", "[195, 169]\n"),
		row("|K", "arr → text", Partial, fn1(DecodeUTF8), "decodes the bytes from UTF-8").
			example(`195 169\|K`, "", "é\n"),
		row("I", "arr arr → index", Total, fn2(Index), "gives the first index at which b occurs in a, or -1").
			called("find, search, substring").
			brief("gives the first index of b in a, or -1").example(`"banana""an"I`, "", "1\n"),
		row("|~", "arr arr → index", Total, fn2(LastIndex), "gives the last index at which b occurs in a, or -1").
			brief("gives the last index of b in a, or -1").example(`"banana""an"|~`, "", "3\n"),
		row("|I", "arr arr → offsets", TotalOnText, fn2(Indices),
			"gives every index at which the string b occurs in a").
			brief("gives every index of b in a").example(`"banana""an"|I|u`, "", "[1, 3]\n"),
		row("#", "arr arr → int", TotalOnText, fn2(CountOccurrences),
			"counts the occurrences of the string b in a that do not overlap").
			called("contains, substring").
			brief("counts the occurrences of b in a").example(`"banana""an"#`, "", "2\n"),
		row(":[", "arr arr → int", Total, fn2(StartsWith), "tests whether a starts with b").
			called("prefix, begins with").example(`"banana""ba":[`, "", "1\n"),
		row(":]", "arr arr → int", Total, fn2(EndsWith), "tests whether a ends with b").
			called("suffix").example(`"banana""na":]`, "", "1\n"),
		row("/", "arr arr → pieces", TotalOnText, fn2(Split), "splits the string a at each b").
			example(`"banana""n"/J`, "", "ba a a\n"),
		row("j", "arr → fields", TotalOnText, fn1(SplitWords), "splits the string at each space").
			called("words").example(`"a bc"j|u`, "", "[[97], [98, 99]]\n"),
		row("|j", "arr → fields", TotalOnText, fn1(SplitLines), "splits the string at each line end").
			called("lines, newlines").example("\"a`1bc\"|j|u", "", "[[97], [98, 99]]\n"),
		row(":/", "arr arr → same same", Total, two2(SplitOnce),
			"pushes what comes before the first b in a, and then what comes after it").
			brief("splits a at the first b, and pushes both parts").example(`"a=b=c"'=:/P`, "", "b=c\n"),
		row("*", "arr arr → join", TotalOnNumbers, fn2(Join),
			"joins the elements of a with b between them, numbers as text; two arrays of arrays multiply as "+
				"matrices").
			brief("joins a with b between, or multiplies matrices").example(`3R", "*`, "", "1, 2, 3\n"),
		row("J", "arr → written", Total, fn1(JoinWords),
			"joins the elements with a 0 between them, which prints as a space").
			called("unwords").brief("joins the elements with spaces").example("3RJ", "", "1 2 3\n"),
		row("|J", "arr → written", Total, fn1(JoinLines), "joins the elements with a line end between them").
			called("unlines, newlines").example("3R|J", "", "1\n2\n3\n"),
		row(":r", "arr arr arr → join", Partial, fn3(ReplaceAll), "replaces each b in the string a with c").
			called("substitute").example(`"banana""an""o":r`, "", "booa\n"),
		row("|e", "arr arr arr → chars", TotalOnText, fn3(ReplaceFirst),
			"replaces the first b in the string a with c").
			example(`"banana""an""o"|e`, "", "boana\n"),
	}
}

func regexRows() []Instruction {
	return []Instruction{
		row("R", "arr arr arr → recased", Partial, fn3(ReplaceMatches),
			"replaces each match of the regular expression b in a with c, in which $1, $& and the like "+
				"stand for groups").
			called("regex, substitute").
			brief("replaces each match of the pattern b with c").example(`"banana""(a)n""<$1>"R`, "", "b<a><a>a\n"),
		row("R", "arr arr block → …", Impure, do3(ReplaceMatchesBy),
			"replaces each match of the regular expression b in a with what the block makes of it").
			called("regex, substitute").
			brief("replaces each match of b, using the block").example(`"banana""an"{^}R`, "", "bANANa\n"),
		row("|F", "arr arr → texts", Partial, fn2(Matches), "lists the matches of the regular expression b in a").
			called("regex, find all").
			brief("lists the matches of the pattern b").example(`"a1b22""\d+"|FJ`, "", "1 22\n"),
		row("|f", "arr arr → texts", Partial, fn2(Matches), "lists the matches of the regular expression b in a").
			called("regex, find all").
			brief("lists the matches of the pattern b").example(`"a1b22""\d+"|fJ`, "", "1 22\n"),
		row("|q", "arr arr → offsets", Partial, fn2(MatchIndices),
			"gives the index of each match of the regular expression b in a").
			called("regex").
			brief("gives the index of each match of the pattern b").example(`"a1b22""\d+"|q|u`, "", "[1, 3]\n"),
		row("|Q", "arr arr → int", Partial, fn2(MatchesWhole),
			"tests whether the regular expression b matches all of a").
			called("regex").
			brief("tests whether the pattern b matches all of a").example(`"abab""(ab)+"|Q`, "", "1\n"),
		row("|s", "arr arr → texts", Partial, fn2(SplitMatches),
			"splits a at each match of the regular expression b, and keeps what its groups capture").
			called("regex").
			brief("splits a at each match of the pattern b").example(`"a1b22c""\d+"|sJ`, "", "a b c\n"),
	}
}
