package stax

import "iter"

// ForEach runs the block on each element, or on each integer from 1 to a.
func ForEach(s Site, a Value, b *Block) {
	items := Items(s, a)
	outer, region := s.enter(b), s.m.watchRegion()
	for i, v := range s.each(items) {
		s.run(b, i, v)
		region.endRound()
	}
	s.m.frame = outer
}

// results runs a block on each item from an index on, and yields those for which it is not
// cancelled, with what it makes of them.
func (s Site) results(items Array, from int64, b *Block) iter.Seq2[Value, Value] {
	return func(yield func(item, result Value) bool) {
		outer := s.enter(b)
		for i := from; i < items.Len(); i++ {
			s.m.Poll()
			item := items.At(i)
			if !s.run(b, i, item) && !yield(item, s.Pop()) {
				break
			}
		}
		s.m.frame = outer
	}
}

// batches passes on what a block makes of the items, for as long as that takes
// no run on the stacks. It returns how many items those were.
func (s Site) batches(items Array, b *Block, use func(from int64, results []Value)) (done int64) {
	for b.batch != nil && done < items.Len() {
		s.m.Poll()
		results := b.batch(s.m, items, done)
		use(done, results)
		done += int64(len(results))
	}
	return done
}

// Map collects what the block makes of each element, or of each integer from 1 to a,
// unless it is cancelled.
func Map(s Site, a Value, b *Block) {
	items := Items(s, a)
	mapped := NewBuilder(s, items.Len())
	var whole []Value // the results, if one batch has all: those need no builder
	done := s.batches(items, b, func(_ int64, results []Value) {
		if int64(len(results)) == items.Len() {
			whole = results
		} else {
			mapped.addAll(results)
		}
	})
	if whole != nil {
		s.Push(s.list(whole...).Value())
		return
	}
	for _, result := range s.results(items, done, b) {
		mapped.Add(result)
	}
	s.Push(mapped.Array().Value())
}

// MapLines prints a line with what the rest of the program makes of each element, or
// of each integer from 1 to a, which may be ∞.
func MapLines(s Site, a Value, rest *Block) {
	items := Items(s, a)
	region := s.m.watchRegion()
	for _, result := range s.results(items, 0, rest) {
		PrintLine(s, result)
		region.endRound()
	}
}

// Filter keeps the elements, or the integers from 1 to a, of which the block makes
// something truthy.
func Filter(s Site, a Value, b *Block) {
	items, kept := Items(s, a), s.builder(0)
	done := s.batches(items, b, func(from int64, results []Value) {
		for i, result := range results {
			if Truthy(result) {
				kept.Add(items.At(from + int64(i)))
			}
		}
	})
	for item, result := range s.results(items, done, b) {
		if Truthy(result) {
			kept.Add(item)
		}
	}
	s.Push(kept.Array().Value())
}

// FilterLines prints the elements, or the integers from 1 to a, which may be ∞, of
// which the rest of the program makes something truthy.
func FilterLines(s Site, a Value, rest *Block) {
	items := Items(s, a)
	region := s.m.watchRegion()
	for item, result := range s.results(items, 0, rest) {
		if Truthy(result) {
			PrintLine(s, item)
		}
		region.endRound()
	}
}

// NothingToReduce fails, as `k` does on an empty array.
func NothingToReduce(s Site) { s.fail("there are no elements to reduce") }

// reduce reports whether it was cancelled.
func (s Site) reduce(items Array, b *Block) (cancelled bool) {
	if items.bits == 0 {
		NothingToReduce(s)
	}
	outer := s.enter(b)
	s.Push(items.At(0))
	for i := int64(1); i < items.Len() && !cancelled; i++ {
		cancelled = s.run(b, i-1, items.At(i))
	}
	s.m.frame = outer
	return cancelled
}

// Reduce pushes the first element, or 1, and runs the block on each of the others, or
// on each integer up to a.
func Reduce(s Site, a Value, b *Block) { s.reduce(Items(s, a), b) }

// ReduceLine reduces with the rest of the program, and prints the result.
func ReduceLine(s Site, a Value, rest *Block) {
	if !s.reduce(Items(s, a), rest) {
		PrintLine(s, s.Pop())
	}
}

// Collect reduces with the block, and collects the first element and each result.
func Collect(s Site, a Array, b *Block) {
	if a.Len() < 2 {
		s.Push(a.Value())
		return
	}
	outer, results := s.enter(b), NewBuilder(s, a.Len())
	s.Push(a.At(0))
	results.Add(a.At(0))
	for i, v := range s.each(DropFirst(s, a)) {
		s.run(b, i, v)
		results.Add(s.top())
	}
	s.Pop()
	s.leave(outer, results.Array())
}

// cross runs a block on each pair of an item of a and one of b.
func (s Site) cross(a, b Value, block *Block, cell func(Value), endRow func()) {
	rows, columns := Items(s, a), Items(s, b)
	outermost := s.m.frame
	for i, first := range s.each(rows) {
		s.m.frame.index = i
		outer := s.enter(block)
		for j, second := range s.each(columns) {
			if result, ok := s.applyPair(block, j, first, second); ok {
				cell(result)
			}
		}
		s.m.frame = outer
		endRow()
	}
	s.m.frame = outermost
}

// CrossMap makes a table of what the block makes of each element of a with each of b;
// an integer stands for those from 1 to it.
func CrossMap(s Site, a, b Value, c *Block) {
	table, row := s.builder(0), s.builder(0)
	s.cross(a, b, c, func(v Value) { row.Add(v) }, func() {
		table.Add(row.Array().Value())
		row = s.builder(row.Len())
	})
	s.Push(table.Array().Value())
}

// CrossMapLines prints a table of what the rest of the program makes of each element
// of a with each of b, each row as a string.
func CrossMapLines(s Site, a, b Value, rest *Block) {
	s.cross(a, b, rest, func(v Value) { Print(s, s.asArray(v).Value()) }, func() { PrintLineEnd(s) })
}

// keys returns what a block makes of each element, cancelled or not.
func (s Site) keys(a Array, b *Block) Array {
	outer, keys := s.enter(b), NewBuilder(s, a.Len())
	done := s.batches(a, b, func(_ int64, results []Value) { keys.addAll(results) })
	for i := done; i < a.Len(); i++ {
		s.m.Poll()
		s.run(b, i, a.At(i))
		keys.Add(s.Pop())
	}
	s.m.frame = outer
	return keys.Array()
}

// SortBy sorts by what the block makes of each element.
func SortBy(s Site, a Array, b *Block) {
	if b.run == nil { // which is how a plain sort is written in a block
		s.Push(Sort(s, a).Value())
		return
	}
	s.Push(SortByKeys(s, a, s.keys(a, b)).Value())
}

// IndicesBy gives the indices of the elements of which the block makes something
// truthy.
func IndicesBy(s Site, a Array, b *Block) { s.Push(TruthyIndices(s, s.keys(a, b)).Value()) }

// byKeys pushes what use makes of the elements for which a block is not cancelled, and of its results.
func (s Site) byKeys(a Array, b *Block, use func(s Site, a, keys Array) Array) {
	items, keys := s.builder(0), s.builder(0)
	for item, key := range s.results(a, 0, b) {
		items.Add(item)
		keys.Add(key)
	}
	s.Push(use(s, items.Array(), keys.Array()).Value())
}

// extremesByKeys keeps the elements beyond whose key there is none, in the direction of a sign.
func (s Site) extremesByKeys(a, keys Array, sign int) Array {
	if keys.IsCompact() && sign < 0 {
		return ElementsAt(s, a, LeastIndices(s, keys))
	}
	if keys.IsCompact() {
		return ElementsAt(s, a, GreatestIndices(s, keys))
	}
	var first int64 // of the best keys
	for i, key := range s.each(keys) {
		if i > 0 && s.order(key, keys.At(first)) == sign {
			first = i
		}
	}
	return ElementsAt(s, a, s.indices(keys.Len(), func(i int64) bool {
		return i >= first && Equal(s, keys.At(i), keys.At(first))
	}))
}

// LeastByKeys keeps the elements with the least key.
func LeastByKeys(s Site, a, keys Array) Array { return s.extremesByKeys(a, keys, -1) }

// GreatestByKeys keeps the elements with the greatest key.
func GreatestByKeys(s Site, a, keys Array) Array { return s.extremesByKeys(a, keys, 1) }

// LeastBy keeps the elements of which the block makes the least.
func LeastBy(s Site, a Array, b *Block) { s.byKeys(a, b, LeastByKeys) }

// GreatestBy keeps the elements of which the block makes the most.
func GreatestBy(s Site, a Array, b *Block) { s.byKeys(a, b, GreatestByKeys) }

// cutBefore splits an array before each index but the first that passes a test.
func (s Site) cutBefore(a Array, test func(i int64) bool) Array {
	parts, from := s.builder(0), int64(0)
	for i := range a.Len() {
		s.m.Poll()
		if i+1 == a.Len() || test(i+1) {
			parts.Add(s.slice(a, from, i+1).Value())
			from = i + 1
		}
	}
	return parts.Array()
}

// GroupByKeys splits an array where the key changes.
func GroupByKeys(s Site, a, keys Array) Array {
	return s.cutBefore(a, func(i int64) bool { return !Equal(s, keys.At(i-1), keys.At(i)) })
}

// CutByKeys splits an array before each element with a truthy key.
func CutByKeys(s Site, a, keys Array) Array {
	return s.cutBefore(a, func(i int64) bool { return Truthy(keys.At(i)) })
}

// GroupBy groups the neighbouring elements of which the block makes the same.
func GroupBy(s Site, a Array, b *Block) { s.byKeys(a, b, GroupByKeys) }

// CutBy splits before each element, or digit, of which the block makes something
// truthy.
func CutBy(s Site, a Value, b *Block) { s.byKeys(s.asText(a), b, CutByKeys) }

// CutBetween splits between the neighbouring elements, or digits, of which the block
// makes something truthy.
func CutBetween(s Site, a Value, b *Block) {
	items := s.asText(a)
	outer, parts, part := s.enter(b), s.builder(0), s.builder(0)
	part.Extend(s.slice(items, 0, 1))
	for i, v := range s.each(DropFirst(s, items)) {
		result, ok := s.applyPair(b, i, items.At(i), v)
		if ok && Truthy(result) {
			parts.Add(part.Array().Value())
			part = s.builder(0)
		}
		if ok {
			part.Add(v)
		}
	}
	parts.Add(part.Array().Value())
	s.leave(outer, parts.Array())
}

// seek counts the elements, from one end, before the first for which passing the block is wanted.
func (s Site) seek(a Array, b *Block, fromEnd, wanted bool) (count int64) {
	outer := s.enter(b)
	for ; count < a.Len(); count++ {
		i := count
		if fromEnd {
			i = a.Len() - 1 - count
		}
		if s.passes(b, count, a.At(i)) == wanted {
			break
		}
	}
	s.m.frame = outer
	return count
}

// TakeWhile keeps the elements at the start of which the block makes something truthy.
func TakeWhile(s Site, a Array, b *Block) { s.Push(PadRight(s, a, s.seek(a, b, false, false)).Value()) }

// TakeWhileLast keeps the elements at the end of which the block makes something
// truthy.
func TakeWhileLast(s Site, a Array, b *Block) {
	s.Push(PadLeft(s, a, s.seek(a, b, true, false)).Value())
}

// DropWhile removes the elements at the start of which the block makes something
// truthy.
func DropWhile(s Site, a Array, b *Block) {
	s.Push(RemoveLeft(s, a, s.seek(a, b, false, false)).Value())
}

// DropWhileLast removes the elements at the end of which the block makes something
// truthy.
func DropWhileLast(s Site, a Array, b *Block) {
	s.Push(RemoveRight(s, a, s.seek(a, b, true, false)).Value())
}

// IndexBy gives the index of the first element of which the block makes something
// truthy, or -1.
func IndexBy(s Site, a Array, b *Block) {
	i := s.seek(a, b, false, true)
	if i == a.Len() {
		i = -1
	}
	s.Push(Small(i))
}

// FindFirst gets the first element of which the block makes something truthy, if there
// is one.
func FindFirst(s Site, a Array, b *Block) {
	if i := s.seek(a, b, false, true); i < a.Len() {
		s.Push(a.At(i))
	}
}

// FindLast gets the last element of which the block makes something truthy, if there
// is one.
func FindLast(s Site, a Array, b *Block) {
	if i := s.seek(a, b, true, true); i < a.Len() {
		s.Push(a.At(a.Len() - 1 - i))
	}
}
