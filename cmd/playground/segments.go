package main

import (
	"cmp"
	"encoding/binary"
	"errors"
	"slices"
)

// What this file needs of WebAssembly's binary format.
const (
	headerSize       = 8
	dataSection      = 11
	dataCountSection = 12
	opI32Const       = 0x41
	opEnd            = 0x0b
)

// widestGap is the longest run of zeros that is written out.
const widestGap = 4 << 10

var errModule = errors.New("the module is not laid out as Go's linker is known to do it")

// A segment is bytes that a module's memory starts with.
type segment struct {
	address uint64
	data    []byte
}

// joinSegments returns an equivalent module that compresses better. Go's linker leaves out
// every run of eight zeros, and so writes 100,000 addresses, which cost more than the zeros.
func joinSegments(module []byte) ([]byte, error) {
	r := &reader{rest: module}
	joined := slices.Clone(r.bytes(headerSize))
	for len(r.rest) > 0 {
		id := r.number()
		content := r.bytes(r.number())
		switch id {
		case dataCountSection:
			return nil, errModule // its code may name segments by their number
		case dataSection:
			segments, err := readSegments(content)
			if err != nil {
				return nil, err
			}
			content = writeSegments(joinNear(segments))
		}
		joined = append(binary.AppendUvarint(append(joined, byte(id)), uint64(len(content))), content...)
	}
	return joined, r.err
}

func readSegments(section []byte) (segments []segment, err error) {
	r := &reader{rest: section}
	for left := r.number(); left > 0 && r.err == nil; left-- {
		r.expect(0) // the only memory
		r.expect(opI32Const)
		address := r.number() // signed, but never negative
		r.expect(opEnd)
		segments = append(segments, segment{address, r.bytes(r.number())})
	}
	return segments, r.err
}

// joinNear joins neighbours. The linker's segments do not overlap, so their order does not matter.
func joinNear(segments []segment) (joined []segment) {
	slices.SortFunc(segments, func(a, b segment) int { return cmp.Compare(a.address, b.address) })
	var end uint64
	for _, s := range segments {
		if len(joined) == 0 || s.address-end > widestGap {
			joined, end = append(joined, segment{address: s.address}), s.address
		}
		last := &joined[len(joined)-1]
		last.data = append(append(last.data, make([]byte, s.address-end)...), s.data...)
		end = s.address + uint64(len(s.data))
	}
	return joined
}

func writeSegments(segments []segment) []byte {
	section := binary.AppendUvarint(nil, uint64(len(segments)))
	for _, s := range segments {
		section = binary.AppendUvarint(append(section, 0, opI32Const), s.address)
		// In a signed number, this bit of the last byte is the sign.
		if last := len(section) - 1; section[last]&0x40 != 0 {
			section = append(section[:last], section[last]|0x80, 0)
		}
		section = append(binary.AppendUvarint(append(section, opEnd), uint64(len(s.data))), s.data...)
	}
	return section
}

// A reader takes a module apart. After an error it has nothing left.
type reader struct {
	rest []byte
	err  error
}

func (r *reader) fail() { r.rest, r.err = nil, errModule }

func (r *reader) number() uint64 {
	n, size := binary.Uvarint(r.rest)
	if size <= 0 {
		r.fail()
		return 0
	}
	r.rest = r.rest[size:]
	return n
}

func (r *reader) expect(want uint64) {
	got := r.number()
	if got != want {
		r.fail()
	}
}

func (r *reader) bytes(n uint64) []byte {
	if n > uint64(len(r.rest)) {
		r.fail()
		return nil
	}
	taken := r.rest[:n]
	r.rest = r.rest[n:]
	return taken
}
