package stax

import "math"

// Transpose flips the rows over the diagonal; zeros fill short rows, and a flat array
// is one row.
func Transpose(s Site, a Array) Array {
	var width, arrays int64
	widest := byteWidth
	for _, v := range s.each(a) {
		if v.Is(KindArray) {
			arrays, width, widest = arrays+1, max(width, v.Array().Len()), max(widest, v.Array().width())
		}
	}
	rows, _ := a.values()
	switch {
	case arrays == 0:
		return Groups(s, a, 1)
	case arrays < a.Len():
		return Transpose(s, s.mapped(a, func(v Value) Value { return s.asArray(v).Value() }))
	case scale(width, a.Len()) > maxLen:
	case widest == byteWidth:
		return transposed(s, rows, width, MakeBytes, Array.bytes)
	case widest == intWidth:
		return transposed(s, rows, width, MakeInts, s.smallInts)
	}
	return s.rows(width, func(column int64) Array {
		return s.mapped(a, func(row Value) Value { return row.Array().atOr(column, Value{}) })
	})
}

// transposed is [Transpose] for rows of small integers. The columns share one store.
func transposed[T compact](s Site, rows []Value, width int64, create maker[T], elements func(Array) ([]T, bool)) Array {
	height := int64(len(rows))
	all, cells := create(s, width*height)
	clear(cells)
	for y, row := range rows {
		s.m.Poll()
		from, _ := elements(row.Array())
		for x, cell := range from {
			cells[x*len(rows)+y] = cell
		}
	}
	result, columns := MakeValues(s, width)
	for x := range width {
		columns[x] = Window(s, all, x*height, height).Value()
	}
	return result
}

func (s Site) isMatrix(a Array) bool {
	return a.bits != 0 && s.find(a, func(v Value) bool { return !v.Is(KindArray) }) < 0
}

func (s Site) multiplyMatrices(a, b Array) Array {
	if product, ok := s.multiplyIntMatrices(a, b); ok {
		return product
	}
	columns := Transpose(s, b)
	return s.mapRows(a, func(row Array) Array {
		return s.mapped(columns, func(column Value) (sum Value) {
			for i, v := range s.each(s.slice(row, 0, column.Array().Len())) {
				sum = Plus(s, sum, s.times(v, column.Array().At(i)))
			}
			return sum
		})
	})
}

// multiplyIntMatrices multiplies matrices of integers that are too small for a sum to overflow.
func (s Site) multiplyIntMatrices(a, b Array) (product Array, ok bool) {
	var few [2][8][]int64
	left, leftBound := s.intRows(a, few[0][:0])
	right, rightBound := s.intRows(b, few[1][:0])
	if scale(scale(leftBound, rightBound), b.Len()) == math.MaxInt64 || left == nil || right == nil {
		return product, false
	}
	_, width := s.lengths(b)
	return s.rows(a.Len(), func(y int64) Array {
		row, sums := MakeInts(s, width)
		clear(sums)
		for k, factor := range left[y][:min(len(left[y]), len(right))] {
			s.m.Poll()
			addMultiple(sums, factor, right[k])
		}
		return row
	}), true
}

func addMultiple(sums []int64, factor int64, row []int64) {
	sums = sums[:len(row)]
	for x, n := range row {
		sums[x] += factor * n
	}
}

// intRows returns the rows of a matrix, if all are compact, and a bound on the size of their elements.
// It puts them in few, if they fit.
func (s Site) intRows(matrix Array, few [][]int64) (rows [][]int64, bound int64) {
	rows = grow(s, few, matrix.Len(), 0)[:matrix.Len()]
	for y, row := range s.each(matrix) {
		var ok bool
		if rows[y], ok = s.smallInts(row.Array()); !ok {
			return nil, 0
		}
		for _, n := range rows[y] {
			bound = max(bound, n, -max(n, -math.MaxInt64))
		}
	}
	return rows, bound
}
