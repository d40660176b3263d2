package stax

func textRows() []Instruction {
	return []Instruction{
		row("v", "arr → recased", TotalOnText, fn1(Lower), "puts the string in lower case"),
		row("^", "arr → recased", TotalOnText, fn1(Upper), "puts the string in upper case"),
		row(":c", "arr int → recased", TotalOnText, fn2(SetCase), "puts the string in upper case if b is 0, or else in lower case"),
		row(":~", "arr → respelt", Total, fn1(SwapCase), "swaps the case of the letters from a to z"),
		row(":.", "arr → recased", TotalOnText, fn1(TitleCase), "puts each word in lower case, but for its first letter"),
		row(":3", "arr int → respelt", Total, fn2(Caesar), "moves each letter b places on in the alphabet, which starts over"),
		row(":3", "arr → respelt", Total, fn1(Rot13), "moves each letter 13 places on in the alphabet"),
		row("t", "arr → chars", TotalOnText, fn1(TrimLeft), "removes white space from the start"),
		row("T", "arr → chars", TotalOnText, fn1(TrimRight), "removes white space from the end"),
		row(":{", "data → respelt", Partial, fn1(Parenthesize), "puts the text of a in parentheses"),
		row(":}", "data → respelt", Partial, fn1(Bracket), "puts the text of a in square brackets"),
		row(":h", "arr → respelt", Partial, fn1(Tag), "puts the string in angle brackets"),
		row(":R", "arr → respelt", Total, fn1(Reflect), "reverses the string, and turns its brackets and slashes round"),
		row(":W", "arr → respelt", Total, fn1(MirrorReflected), "appends the reflection, as :R makes it"),
		row(":w", "arr → respelt", Total, fn1(PalindromizeReflected), "appends the reflection of all but the last character"),
		row(":x", "arr → text", TotalOnText, fn1(EscapePattern), "escapes the characters that are special in a regular expression"),
		row("|k", "arr → bytes", TotalOnText, fn1(EncodeUTF8), "encodes the string in UTF-8"),
		row("|K", "arr → text", Partial, fn1(DecodeUTF8), "decodes the bytes from UTF-8"),
		row("I", "arr arr → index", Total, fn2(Index), "gives the first index at which b occurs in a, or -1"),
		row("|~", "arr arr → index", Total, fn2(LastIndex), "gives the last index at which b occurs in a, or -1"),
		row("|I", "arr arr → offsets", TotalOnText, fn2(Indices), "gives every index at which the string b occurs in a"),
		row("#", "arr arr → int", TotalOnText, fn2(CountOccurrences), "counts the occurrences of the string b in a that do not overlap"),
		row(":[", "arr arr → int", Total, fn2(StartsWith), "tests whether a starts with b"),
		row(":]", "arr arr → int", Total, fn2(EndsWith), "tests whether a ends with b"),
		row("/", "arr arr → pieces", TotalOnText, fn2(Split), "splits the string a at each b"),
		row("j", "arr → pieces", TotalOnText, fn1(SplitWords), "splits the string at each space"),
		row("|j", "arr → pieces", TotalOnText, fn1(SplitLines), "splits the string at each line end"),
		row(":/", "arr arr → same same", Total, two2(SplitOnce), "pushes what comes before the first b in a, and then what comes after it"),
		row("*", "arr arr → join", TotalOnNumbers, fn2(Join), "joins the elements of a with b between them, numbers as text; two arrays of arrays multiply as matrices"),
		row("J", "arr → written", Total, fn1(JoinWords), "joins the elements with a 0 between them, which prints as a space"),
		row("|J", "arr → written", Total, fn1(JoinLines), "joins the elements with a line end between them"),
		row(":r", "arr arr arr → join", Partial, fn3(ReplaceAll), "replaces each b in the string a with c"),
		row("|e", "arr arr arr → chars", TotalOnText, fn3(ReplaceFirst), "replaces the first b in the string a with c"),
	}
}

func regexRows() []Instruction {
	return []Instruction{
		row("R", "arr arr arr → recased", Partial, fn3(ReplaceMatches), "replaces each match of the regular expression b in a with c, in which $1, $& and the like stand for groups"),
		row("R", "arr arr block → …", Impure, do3(ReplaceMatchesBy), "replaces each match of the regular expression b in a with what the block makes of it"),
		row("|F", "arr arr → texts", Partial, fn2(Matches), "lists the matches of the regular expression b in a"),
		row("|f", "arr arr → texts", Partial, fn2(Matches), "lists the matches of the regular expression b in a"),
		row("|q", "arr arr → offsets", Partial, fn2(MatchIndices), "gives the index of each match of the regular expression b in a"),
		row("|Q", "arr arr → int", Partial, fn2(MatchesWhole), "tests whether the regular expression b matches all of a"),
		row("|s", "arr arr → texts", Partial, fn2(SplitMatches), "splits a at each match of the regular expression b, and keeps what its groups capture"),
	}
}
