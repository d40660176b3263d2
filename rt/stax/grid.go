package stax

import (
	"slices"

	"github.com/q7go/q7go/rt/num"
)

// lengths returns those of the shortest and of the longest row.
func (s Site) lengths(grid Array) (shortest, longest int64) {
	for i, row := range s.each(grid) {
		size := s.row(row).Len()
		longest = max(longest, size)
		if i == 0 || size < shortest {
			shortest = size
		}
	}
	return shortest, longest
}

func (s Site) mapRows(grid Array, f func(row Array) Array) Array {
	return s.rows(grid.Len(), func(i int64) Array { return f(s.row(grid.At(i))) })
}

// lines returns a grid with each number in it replaced by its text, and the longest length.
func (s Site) lines(a Array) (grid Array, width int64) {
	grid = s.mapped(a, func(v Value) Value { return s.asText(v).Value() })
	_, width = s.lengths(grid)
	return grid, width
}

// Columns gives the columns, without filling the gaps that short rows leave.
func Columns(s Site, a Array) Array {
	var width int64
	for _, row := range s.each(a) {
		if Truthy(row) {
			width = max(width, s.row(row).Len())
		}
	}
	rows := a // those that reach the current column
	return s.rows(width, func(column int64) Array {
		isShort := func(row Value) bool { return !Truthy(row) || row.Array().Len() <= column }
		if s.find(rows, isShort) >= 0 {
			rows = s.filtered(rows, func(row Value) bool { return !isShort(row) })
		}
		return s.mapped(rows, func(row Value) Value { return row.Array().At(column) })
	})
}

// Interleave takes an element from each row in turn, until all are used up.
func Interleave(s Site, a Array) Array {
	rows, _ := a.values()
	if rows == nil || slices.ContainsFunc(rows, isNoCompactRow) {
		return Flatten(s, Columns(s, a))
	}
	shortest, longest := s.lengths(a)
	if longest > 2*shortest+1 { // the loop below would mostly visit rows that are used up
		return Flatten(s, Columns(s, a))
	}
	var total int64
	for _, row := range rows {
		total += min(row.Array().Len(), maxLen+1)
	}
	result, elements := MakeInts(s, total)
	for column := range longest {
		s.m.Poll()
		for _, row := range rows {
			if column < row.Array().Len() {
				elements[0], elements = row.Array().At(column).bits, elements[1:]
			}
		}
	}
	return result
}

// Diagonal gives the diagonal, with 0 where a row is too short.
func Diagonal(s Site, a Array) Array {
	return s.tabulate(a.Len(), func(i int64) Value { return s.asArray(a.At(i)).atOr(i, Value{}) })
}

// AlignLeft fills up the lines at the end, to the length of the longest.
func AlignLeft(s Site, a Array) Array {
	grid, width := s.lines(a)
	return s.mapRows(grid, func(row Array) Array { return PadRight(s, row, width) })
}

// AlignRight fills up the lines at the start, to the length of the longest.
func AlignRight(s Site, a Array) Array {
	grid, width := s.lines(a)
	return s.mapRows(grid, func(row Array) Array { return PadLeft(s, row, width) })
}

// Center centres a in length b.
func Center(s Site, a Array, b int64) Array {
	b = max(b, a.Len())
	return PadRight(s, PadLeft(s, a, a.Len()+(b-a.Len())/2), b)
}

// CenterLines centres the lines in the length of the longest.
func CenterLines(s Site, a Array) Array {
	_, width := s.lengths(a)
	return s.mapRows(a, func(row Array) Array { return Center(s, row, width) })
}

// Rectangularize fills up the rows with empty arrays, to the length of the longest.
func Rectangularize(s Site, a Array) Array {
	grid, width := s.lines(a)
	gaps := RepeatTo(s, Singleton(s, empty().Value()), width)
	return s.mapRows(grid, func(row Array) Array { return BeginWith(s, row, gaps) })
}

func (s Site) alignColumns(a Array, align func(Site, Array) Array) Array {
	columns := Transpose(s, Rectangularize(s, a))
	return Transpose(s, s.mapRows(columns, func(column Array) Array { return align(s, column) }))
}

// AlignColumnsLeft fills up the cells at the end, so that the columns align.
func AlignColumnsLeft(s Site, a Array) Array { return s.alignColumns(a, AlignLeft) }

// AlignColumnsRight fills up the cells at the start, so that the columns align.
func AlignColumnsRight(s Site, a Array) Array { return s.alignColumns(a, AlignRight) }

// ShortestPrefixes cuts each row at the end, to the length of the shortest.
func ShortestPrefixes(s Site, a Array) Array {
	size, _ := s.lengths(a)
	return s.mapRows(a, func(row Array) Array { return PadRight(s, row, size) })
}

// ShortestSuffixes cuts each row at the start, to the length of the shortest.
func ShortestSuffixes(s Site, a Array) Array {
	size, _ := s.lengths(a)
	return s.mapRows(a, func(row Array) Array { return PadLeft(s, row, size) })
}

// Squarify wraps a into the smallest square that holds it, filled up with zeros.
func Squarify(s Site, a Array) Array {
	if a.bits == 0 {
		return a
	}
	side := FloorSqrt(s, Small(a.Len()-1)).Clamp() + 1
	return Groups(s, PadRight(s, a, scale(side, side)), side)
}

// EmbedGrid writes the grid d over the grid a, from row b and column c on.
func EmbedGrid(s Site, a Array, b, c num.Int, d Array) Array {
	d, b = s.slice(d, s.neg(b).Clamp(), d.Len()), Max(s, OfInt(b), Value{}).Int()
	if d.bits == 0 {
		return a
	}
	end := s.add(b, num.Of(d.Len())).Clamp()
	return s.tabulate(max(a.Len(), end), func(i int64) Value {
		row := a.atOr(i, empty().Value())
		if i < b.Clamp() || i >= end {
			return row
		}
		cells := s.asArray(d.At(i - b.Clamp()))
		return Embed(s, s.asArray(row), max(c.Clamp(), 0), s.slice(cells, s.neg(c).Clamp(), cells.Len())).Value()
	})
}
