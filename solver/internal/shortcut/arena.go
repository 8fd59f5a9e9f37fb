package shortcut

// arena hands out numbers and states that are all given back at once. Its
// blocks never move, and are kept for the next search.
type arena struct {
	numbers pool[float64]
	states  pool[state]
	held    int // numbers, as open counts them
}

type pool[T state | float64] struct {
	blocks [][]T
	block  []T // the one in use, which is the last of the first used
	used   int
	taken  int // from block
}

// take returns n values with whatever they held before.
func (p *pool[T]) take(n int) []T {
	if p.taken+n > len(p.block) {
		p.nextBlock(n)
	}
	p.taken += n
	return p.block[p.taken-n : p.taken : p.taken]
}

func (p *pool[T]) nextBlock(n int) {
	if p.used == len(p.blocks) {
		p.blocks = append(p.blocks, nil)
	}
	if len(p.blocks[p.used]) < n {
		p.blocks[p.used] = make([]T, max(n, 1024<<min(p.used, 8)))
	}
	p.block, p.used, p.taken = p.blocks[p.used], p.used+1, 0
}

func (a *arena) take(n int) []float64 { return a.numbers.take(n) }

func (a *arena) newState() *state {
	st := &a.states.take(1)[0]
	*st = state{}
	return st
}

// rewind gives back all that was taken since the arena was copied to earlier.
func (a *arena) rewind(earlier *arena) {
	a.numbers.rewind(&earlier.numbers)
	a.states.rewind(&earlier.states)
	a.held = earlier.held
}

func (p *pool[T]) rewind(earlier *pool[T]) {
	p.block, p.used, p.taken = earlier.block, earlier.used, earlier.taken
}

func (a *arena) reset() { a.rewind(&arena{}) }
