package matching

import "math/bits"

// event says that an edge may become tight, or a blossom's dual reach zero.
type event struct {
	time    int64
	subject int32 // an edge, or ^blossom
}

// queue is a radix heap: it yields events in order of time, which must never
// be earlier than that of the last one taken. Ties come first in, first out,
// so that on a grid the trees grow evenly and meet while they are small.
type queue struct {
	now     int64
	buckets [64][]event // by the highest bit in which a time differs from now
	taken   int         // from buckets[0]
}

func (q *queue) push(e event) {
	b := bits.Len64(uint64(e.time ^ q.now))
	q.buckets[b] = append(q.buckets[b], e)
}

func (q *queue) pop() (e event, ok bool) {
	if q.taken == len(q.buckets[0]) && !q.advance() {
		return event{}, false
	}
	q.taken++
	return q.buckets[0][q.taken-1], true
}

// advance moves now on to the earliest event, if there is one.
func (q *queue) advance() bool {
	q.buckets[0], q.taken = q.buckets[0][:0], 0
	for b, events := range &q.buckets {
		if len(events) == 0 {
			continue
		}
		q.now = events[0].time
		for _, e := range events {
			q.now = min(q.now, e.time)
		}
		q.buckets[b] = events[:0]
		for _, e := range events {
			q.push(e) // always to a lower bucket
		}
		return true
	}
	return false
}
