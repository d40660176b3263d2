package syntax

import (
	"errors"
	"math/big"
	"slices"
	"strings"

	"github.com/q7go/q7go/rt/stax/internal/radix"
)

// CodePage holds the 256 characters that show the bytes of a packed program as
// text: code page 437, with visible characters for its first and last byte.
const CodePage = "ø☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼" +
	" !\"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_`abcdefghijklmnopqrstuvwxyz{|}~⌂" +
	"ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐" +
	"└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■Δ"

// packedBit is set in the first byte of a packed program.
const packedBit = 0x80

// Pack returns a program of printable ASCII as a packed one: its characters are
// the digits of a number in base 95, the least significant first.
//
// A space is a zero, so trailing spaces would be lost. They are moved to the
// front, from where [Unpack] moves them back. Leading spaces thus cannot be packed.
func Pack(source string) ([]byte, error) {
	code := strings.TrimRight(source, " ")
	if code == "" || code[0] == ' ' {
		return nil, errors.New("a packed program cannot be empty or start with a space")
	}
	digits, err := printableDigits(source[len(code):]+code, "", "a packed program")
	if err != nil {
		return nil, err
	}
	slices.Reverse(digits)
	packed := radix.Number(digits, 95).Bytes()
	if packed[0] >= packedBit {
		packed = slices.Insert(packed, 0, 0)
	}
	packed[0] |= packedBit
	return packed, nil
}

// IsPacked reports whether bytes that are not text are a packed program.
func IsPacked(file []byte) bool { return len(file) > 0 && file[0] >= packedBit }

// Unpack returns the source of a program for which [IsPacked] holds.
func Unpack(packed []byte) string {
	packed = slices.Clone(packed)
	packed[0] &^= packedBit
	var source []byte
	for _, digit := range slices.Backward(radix.Digits(new(big.Int).SetBytes(packed), 95)) {
		source = append(source, byte(digit)+' ')
	}
	code := strings.TrimLeft(string(source), " ")
	return code + string(source[:len(source)-len(code)])
}

// ToText returns the bytes of a packed program as characters of the [CodePage].
func ToText(packed []byte) string {
	page := []rune(CodePage)
	var text strings.Builder
	for _, b := range packed {
		text.WriteRune(page[b])
	}
	return text.String()
}

// FromText is the inverse of [ToText]. It stops at a character that the code
// page lacks, and returns the text from there on as well.
func FromText(text string) (packed []byte, rest string) {
	page := []rune(CodePage)
	for i, r := range text {
		b := slices.Index(page, r)
		if b < 0 {
			return packed, text[i:]
		}
		packed = append(packed, byte(b))
	}
	return packed, ""
}
