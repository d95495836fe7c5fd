//! Cores as blocks of a rust-hdl design, with the options that add inputs.

use loopless::{Code, Core, CoreBlock, Options, Reset};
use rust_hdl::prelude::*;

fn core(code: Result<Code, loopless::Error>, set: impl FnOnce(&mut Options)) -> Core {
    let mut options = Options::default();
    set(&mut options);
    Core::new(&code.unwrap(), &options).unwrap()
}

fn tick<const W: usize, const D: usize, const L: usize, const M: usize>(
    block: &mut CoreBlock<W, D, L, M>,
) {
    for level in [false, true] {
        block.clk.next = level.into();
        assert!(simulate(block, 10));
    }
}

/// What `read` gives for each word, after a load.
fn loaded<const W: usize, const D: usize, const L: usize, const M: usize>(
    block: &mut CoreBlock<W, D, L, M>,
    read: impl Fn(&CoreBlock<W, D, L, M>) -> usize,
) -> Vec<usize> {
    let mut seen = vec![];
    for clock in 0..60 {
        (block.rst.next, block.load.next, block.ready.next) = (clock == 0, clock == 1, true);
        tick(block);
        seen.extend(block.valid.val().then(|| read(block)));
    }
    seen
}

#[test]
fn a_programmable_block_runs_what_is_loaded() {
    let sweep = core(Code::reflected(&[3; 2]), |it| it.programmable = true);
    let refusal = CoreBlock::<4, 2>::new(&sweep).err().unwrap().to_string();
    assert!(refusal.contains("CoreBlock<4, 2, 4, 1>"), "{refusal}");
    let mut block = CoreBlock::<4, 2, 8>::new(&sweep).unwrap();
    (block.radices.next, block.first_word.next, block.count.next) =
        (0b1010.into(), 1.into(), 3.into());
    assert_eq!(loaded(&mut block, |it| it.word.val().index()), [0b0001, 0b0101, 0b0100]);

    let subsets = core(Code::combinations(8, 3), |it| (it.programmable, it.mask) = (true, true));
    let mut block = CoreBlock::<9, 3, 1, 8>::new(&subsets).unwrap();
    (block.n.next, block.k.next) = (3.into(), 1.into());
    assert_eq!(loaded(&mut block, |it| it.mask.val().index()), [1, 2, 4]);
    block.k.next = 4.into();
    assert!(loaded(&mut block, |_| 0).is_empty() && block.error.val());
}

#[test]
fn a_reversible_block_goes_back_and_its_asynchronous_reset_needs_no_clock() {
    let ring = core(Code::reflected(&[6]), |it| {
        (it.wrap, it.reversible, it.reset) = (true, true, Reset::AsyncLow)
    });
    let mut block = CoreBlock::<3, 1>::new(&ring).unwrap();
    (block.ready.next, block.down.next) = (true, true);
    let word = |clock| {
        block.rst.next = clock > 0;
        tick(&mut block);
        block.word.val().index()
    };
    assert_eq!(Vec::from_iter((0..4).map(word)), [0, 0, 5, 4]);
    block.rst.next = false;
    assert!(simulate(&mut block, 10) && !block.valid.val() && block.word.val() == 0);
}

#[test]
fn a_block_sums_the_terms_that_were_written_in_reset() {
    let subsets = core(Code::reflected(&[2; 2]), |it| it.total = Some(6));
    let mut block = CoreBlock::<2, 2, 1, 1, 8>::new(&subsets).unwrap();
    let (terms, mut totals) = ([0, 5, 0, 30], vec![]);
    for clock in 0..40 {
        (block.rst.next, block.term_write.next, block.ready.next) = (clock < 4, true, true);
        block.term_position.next = (clock / 2 % 2).into();
        block.term_value.next = (clock % 2).into();
        block.term.next = terms.get(clock as usize).copied().unwrap_or(63).into();
        for level in [false, true] {
            block.clk.next = level.into();
            assert!(simulate(&mut block, 10));
        }
        totals.extend(block.valid.val().then(|| block.total.val().index()));
    }
    assert_eq!(totals, [0, 5, 35, 30]);
}

#[test]
fn a_design_need_not_drive_the_inputs_that_its_core_lacks() {
    let mut block = CoreBlock::<3, 1>::new(&core(Code::reflected(&[6]), |_| {})).unwrap();
    block.clk.connect();
    block.rst.connect();
    block.ready.connect();
    block.connect_all();
    let verilog = generate_verilog(&block);
    assert!(verilog.contains("module reflected (") && !verilog.contains("first_word"));
}
