package main

import "testing"

func TestJoinSegments(t *testing.T) {
	const header = "\x00asm\x01\x00\x00\x00" + "\x05\x03\x01\x00\x01"
	// These start at 68, 64 and 16384. The address 64 needs a second byte for its sign.
	const module = header + "\x0b\x18\x03" +
		"\x00\x41\xc4\x00\x0b\x01c" + "\x00\x41\xc0\x00\x0b\x02ab" + "\x00\x41\x80\x80\x01\x0b\x01d"
	const want = header + "\x0b\x14\x02" + "\x00\x41\xc0\x00\x0b\x05ab\x00\x00c" + "\x00\x41\x80\x80\x01\x0b\x01d"
	got, err := joinSegments([]byte(module))
	if string(got) != want || err != nil {
		t.Errorf("got %q, %v\nwant %q", got, err, want)
	}
	for size := len(header) + 1; size < len(module); size++ {
		_, err := joinSegments([]byte(module[:size]))
		if err == nil {
			t.Errorf("the first %d bytes pass for a module", size)
		}
	}
}
