package overlay

// lists is many short lists in one block of memory.
type lists[T any] struct {
	starts []int32
	items  []T
}

func (l lists[T]) at(list int32) []T { return l.items[l.starts[list]:l.starts[list+1]] }

// groupBy sorts some items into a number of lists, and keeps their order within each. It asks for each item twice.
func groupBy[T any](listCount, itemCount int, item func(i int) (list int32, value T)) lists[T] {
	starts := make([]int32, listCount+2)
	for i := range itemCount {
		list, _ := item(i)
		starts[list+2]++
	}
	for k := 2; k < len(starts); k++ {
		starts[k] += starts[k-1]
	}
	items := make([]T, itemCount)
	for i := range itemCount {
		list, value := item(i)
		items[starts[list+1]] = value
		starts[list+1]++
	}
	return lists[T]{starts[:listCount+1], items}
}
