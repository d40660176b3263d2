package kipple

import "slices"

// elseReach is how many nodes may stand between an if and its else. They are copied into both.
const elseReach = 4

// simplify rewrites nodes whose loops are settled, and returns the shapes after them.
func (r rules) simplify(nodes []node, s shapes) (out []node, after shapes) {
	for len(nodes) > 0 && s.reached {
		n := nodes[0]
		nodes = nodes[1:]
		if n.kind != loop {
			if r.has(foldTests) && n.kind == test {
				if s.of[n.stack].tested {
					continue
				}
				if s.of[n.stack].zero() {
					n.kind = wipe
				}
			}
			s.step(&n)
			out = append(out, n)
			continue
		}

		switch entered, skipped := s.split(n.stack); {
		case !entered.reached && r.has(foldTests):
		case !entered.reached:
			out = append(out, n.enclosing(loop, n.end, n.body, nil))
		case r.has(runOnce) && !n.repeats():
			var otherwise []node
			body, taken := r.simplify(n.body, entered)
			if !skipped.reached {
				out, s = append(out, body...), taken
				continue
			}
			if rest := r.elseOf(nodes, taken, skipped); rest != nil {
				var more []node
				more, taken = r.simplify(rest, taken)
				otherwise, skipped = r.simplify(rest, skipped)
				body, nodes = append(body, more...), nodes[len(rest):]
			}
			out, s = append(out, n.enclosing(branch, n.end, body, otherwise)), taken.join(skipped)
		default:
			body, _ := r.simplify(n.body, s.taking(n.shapes.start, n.touched))
			out, s = append(out, r.repeating(n, body)), n.afterLoop(s)
		}
	}
	return out, s
}

// elseOf returns the nodes up to the next loop, if that loop is skipped after
// one of an if's two ways. It can then move into the other without being copied.
func (r rules) elseOf(nodes []node, taken, skipped shapes) []node {
	i := slices.IndexFunc(nodes[:min(len(nodes), elseReach+1)], func(n node) bool { return n.kind == loop })
	if i < 0 || !r.has(joinElse) || !r.has(foldTests) {
		return nil
	}
	for _, way := range []shapes{taken, skipped} {
		if entered, _ := findShapes(nodes[:i], way).split(nodes[i].stack); !entered.reached {
			return nodes[:i+1]
		}
	}
	return nil
}

// repeating returns the loop with a new body, or the bulk move that it is.
func (r rules) repeating(n node, body []node) node {
	if r.has(bulkMove) && len(body) == 1 {
		move := body[0]
		if move.kind == push && move.pops && move.from == n.stack && move.stack != n.stack && !move.spells() {
			move.kind = pour
			return move
		}
	}
	return n.enclosing(loop, n.end, body, nil)
}
