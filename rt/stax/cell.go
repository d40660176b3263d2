package stax

import "math"

// Replacing a cell of a grid copies its row, since other grids may have that row too.
// The copy and the grid then get the same number, their family. While nothing else can
// see the grid, a row of its family is its alone, and later cells are replaced in place.
// The compiler calls [Share] on a row that it takes out and keeps.

// AssignCell replaces the element at a column of one of a grid's rows with v, as [Assign]
// does. The row must exist.
func AssignCell(s Site, grid Array, row, column int64, v Value) Array {
	return Assign(s, grid, row, Assign(s, grid.ValueAt(row).Array(), column, v).Value())
}

// AssignCellInPlace is [AssignCell] on the terms of [AssignInPlace].
func AssignCellInPlace(s Site, grid Array, row, column int64, v Value) Array {
	outer := grid.store
	if outer.revisions != 0 {
		return AssignCell(s, grid, row, column, v)
	}
	cells := outer.values[row].Array()
	st := cells.store
	if st.family == outer.family && st.family != 0 && st.revisions == 0 && uint64(column) < uint64(cells.bits) {
		switch {
		case st.ints != nil && v.ref == nil:
			st.ints[column] = v.bits
			return grid
		case st.bytes != nil && v.ref == nil && uint64(v.bits) <= math.MaxUint8:
			st.bytes[column] = byte(v.bits)
			return grid
		case st.values != nil:
			st.values[column] = v
			return grid
		}
	}
	outer.values[row] = s.adoptRow(outer, cells, column, v).Value()
	return grid
}

// adoptRow is [Assign] for a row of a grid. If the column exists, the result is of the grid's family.
func (s Site) adoptRow(grid *store, row Array, column int64, v Value) Array {
	// Taking a long row out and changing it in turn must not copy it each time.
	takenOut := row.store.family != 0 && row.store.family == grid.family
	if uint64(column) >= uint64(row.Len()) || takenOut && row.revisable(v) {
		return Assign(s, row, column, v)
	}
	if grid.family == 0 {
		s.m.families++
		grid.family = s.m.families
	}
	st := s.relocate(row, v.width(), 0, 0, false)
	st.set(column, v)
	st.family = grid.family
	return st.window(0, st.size())
}
