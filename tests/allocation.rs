//! Walking a code allocates nothing per step.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use loopless::Code;

thread_local!(static ALLOCATIONS: Cell<usize> = const { Cell::new(0) });

struct Counting;

// SAFETY: it hands every call on to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[test]
fn a_million_steps_allocate_nothing_once_the_sweeps_are_known() {
    let codes = [
        Code::reflected(&[5; 20]),
        Code::modular(&[5; 20]),
        Code::max_right(&[5; 20]),
        Code::half_growing(8, 15),
        Code::fully_growing(8, 7),
        Code::catalan(40, 2),
        Code::bell(14),
        Code::combinations(64, 32),
        Code::permutations(20),
    ];
    for code in codes.map(Result::unwrap) {
        let mut steps = code.steps();
        steps.nth(20_000_000).unwrap();
        let before = ALLOCATIONS.get();
        steps.nth(1_000_000).unwrap();
        assert_eq!(ALLOCATIONS.get() - before, 0, "{code}");
    }
}

#[test]
fn visiting_words_allocates_nothing_for_each() {
    let (code, mut counts) = (Code::reflected(&[5; 9]).unwrap(), Vec::with_capacity(2));
    let mut words = 0;
    code.visit_words(|_| {
        words += 1;
        if words == 500_000 || words == 1_500_000 {
            counts.push(ALLOCATIONS.get());
        }
    });
    assert_eq!(counts[0], counts[1]);
}
