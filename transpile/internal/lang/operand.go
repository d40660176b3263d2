package lang

import (
	"regexp"
	"slices"
	"strings"
)

// An Operand is what is known of a value that a meaning speaks of.
type Operand struct {
	Role   string // a noun, such as "array"
	Value  string // the first that it had, or empty if that is long or unknown
	Varies bool   // it has had others
}

// A placeholder stands for an operand in a meaning: {a} for the deepest, then {b}, and so on.
// Some places take nothing but a value. {#a} is a number, as in "at index {#b}", and {#a}th an
// ordinal. {?a} follows its own noun, as in "the pattern {?b}", so it can be left out.
var placeholder = regexp.MustCompile(` ?\{([#?]?)([a-d])\}(th)?`)

// HasOperands reports whether a meaning has placeholders.
func HasOperands(meaning string) bool { return placeholder.MatchString(meaning) }

// Mentions reports whether a meaning has a placeholder for the operand at an index.
func Mentions(meaning string, index int) bool {
	return strings.Contains(meaning, string(rune('a'+index))+"}")
}

// NameOperands fills the placeholders of a meaning. An operand that is always the same
// short value is called by that, and any other by its role.
func NameOperands(meaning string, operands []Operand) string {
	operands = slices.Clone(operands)
	for i := range operands {
		if strings.Contains(meaning, "{#"+string(rune('a'+i))) {
			operands[i].Varies = false // its first value has to do
		}
	}
	said := "" // the latest role
	return placeholder.ReplaceAllStringFunc(meaning, func(match string) string {
		parts := placeholder.FindStringSubmatch(match)
		space, form, index := match[:strings.IndexByte(match, '{')], parts[1], int(parts[2][0]-'a')
		for len(operands) <= index {
			operands = append(operands, Operand{Role: "value"})
		}
		o := operands[index]
		switch {
		case parts[3] != "":
			return space + ordinal(o.Value)
		case o.Value != "" && !o.Varies:
			return space + o.Value
		case form == "#":
			return space + "n"
		case form == "?":
			return ""
		}
		name := role(operands, index)
		if said == o.Role && name != "the "+o.Role {
			name = strings.TrimSuffix(name, " "+o.Role)
		}
		said = o.Role
		return space + name
	})
}

// role tells an operand from others of its kind by its place.
func role(operands []Operand, index int) string {
	alike := func(o Operand) bool { return o.Role == operands[index].Role && (o.Value == "" || o.Varies) }
	place := 0
	for _, o := range operands[:index] {
		if alike(o) {
			place++
		}
	}
	if place == 0 && !slices.ContainsFunc(operands[index+1:], alike) {
		return "the " + operands[index].Role
	}
	return "the " + []string{"first", "second", "third", "fourth"}[place] + " " + operands[index].Role
}

func ordinal(numeral string) string {
	if numeral == "" {
		return "nth"
	}
	last := len(numeral) - 1
	isTeen := last > 0 && numeral[last-1] == '1'
	if i := strings.IndexByte("123", numeral[last]); i >= 0 && !isTeen {
		return numeral + []string{"st", "nd", "rd"}[i]
	}
	return numeral + "th"
}
