//! Cores for a user's own rule or table, as they are emitted.

mod common;

use common::{Folder, fails, in_turn, printed};

/// The words of the binary reflected code, one to a line.
fn reflected(folder: &Folder, bits: usize) -> String {
    folder.run(&format!("list reflected --radix 2 --digits {bits} --format compact"))
}

#[test]
#[ignore = "needs Icarus and GHDL"]
fn rules_run_as_verilog_and_as_vhdl() {
    let folder = Folder::new();
    for (shape, simulator) in [
        ("--digits 32 --bound '1 + weak_ascents' --skip 10^20", "icarus"),
        ("--digits 9 --bound 'max(1, 3 - last) * min(zeros + 1, 2)' --first 3 --delta", "ghdl"),
        ("--digits 9 --bound 'max(1, (last - 2) * (descents - 1))' --wrap --count 400", "icarus"),
        ("--digits 11 --bound 1 --free-running", "ghdl"),
        (
            "--digits 7 --bound 'min(sum, length) - min(ascents, largest) + 1' --algorithm chain",
            "ghdl",
        ),
    ] {
        assert!(
            folder
                .run(&format!("sim growth {shape} --words 1200 --simulator {simulator}"))
                .starts_with("ok")
        );
    }
}

#[test]
#[ignore = "needs Yosys"]
fn a_rule_is_proved_from_its_header_and_not_as_another_rule() {
    let folder = Folder::new();
    folder.run("verilog growth --digits 6 --bound 'max(1, 3 - last) + min(zeros, 1)' --first 2 --skip 99 -o rule.v");
    fails(&mut folder.loopless("prove --file rule.v"), 0, &["proved", "by induction"]);
    folder.write(
        "rule.v",
        folder.read("rule.v").replace("min(zeros,1)", "min(ascents,1)").replace("--skip 99", ""),
    );
    fails(&mut folder.loopless("prove --file rule.v"), 1, &["failed"]);
}

#[test]
#[ignore = "needs Yosys"]
fn a_tables_file_stands_alone_and_its_decoder_may_know_no_other_word() {
    let folder = Folder::new();
    let words = reflected(&folder, 9);
    folder.write("code.txt", &words[30..3030]);
    folder.run("verilog table --flips @code.txt --decoder --name own -o own.v");
    std::fs::remove_file(folder.path("code.txt")).unwrap();
    let text = folder.read("own.v");
    assert!(text.split("module").next().unwrap().lines().count() < 25);
    let command = text.lines().find_map(|line| line.strip_prefix("//   loopless ")).unwrap();
    assert_eq!(folder.run(command), text);
    fails(&mut folder.loopless("prove --file own.v"), 0, &["proved", "its rank"]);
    for (right, wrong) in in_turn([
        ("default: ranks_at = 10'd0", "default: ranks_at = 10'd512"),
        ("assign known = ", "assign known = !"),
    ]) {
        assert!(text.contains(right), "{right}");
        folder.write("twin.v", text.replace(right, wrong));
        fails(&mut folder.loopless("prove --file twin.v"), 1, &["failed"]);
    }
}

#[test]
#[ignore = "needs Icarus and GHDL"]
fn the_decoder_knows_exactly_the_words_of_the_table_in_both_languages() {
    let (folder, shape) =
        (Folder::new(), "table --flips 231214120103014042403431342320 --first 10000");
    let listed = folder.run(&format!("list {shape} --format compact"));
    let rank = |word: u32| listed.lines().position(|it| it == format!("{word:05b}"));
    let expected = Vec::from_iter((0..32).map(|word| rank(word).map_or(0, |rank| 32 + rank)));
    assert_eq!(expected.iter().filter(|&&it| it == 0).count(), 2);
    folder.run(&format!("verilog {shape} --wrap --decoder -o core.v"));
    folder.run(&format!("vhdl {shape} --wrap --decoder --encoding gray -o core.vhd"));
    folder.write(
        "bench.v",
        "module bench; reg [4:0] word = 0; wire [5:0] found; table_core_rank decoder (.word(word), .rank(found[4:0]), .known(found[5]));
         initial repeat (32) begin #1 $display(\"%0d\", found); word = word + 1; end endmodule",
    );
    folder.write(
        "bench.vhd",
        "library ieee; use ieee.std_logic_1164.all, ieee.numeric_std.all; entity bench is end;
         architecture sim of bench is signal word : std_logic_vector(4 downto 0); signal found : std_logic_vector(5 downto 0); begin
           decoder : entity work.table_core_rank port map (word => word, rank => found(4 downto 0), known => found(5));
           process begin
             for i in 0 to 31 loop
               word <= std_logic_vector(to_unsigned(i, 5)); wait for 1 ns; report integer'image(to_integer(unsigned(found)));
             end loop; wait;
           end process;
         end;",
    );
    printed(&mut folder.program("iverilog", "-s bench core.v bench.v"));
    for (tool, arguments) in [("vvp", "-n a.out"), ("ghdl", "-c core.vhd bench.vhd -r bench")] {
        let said = printed(&mut folder.program(tool, arguments));
        assert_eq!(
            Vec::from_iter(
                said.lines().map(|it| it.rsplit(' ').next().unwrap().parse::<usize>().unwrap())
            ),
            expected
        );
    }
}

#[test]
#[ignore = "needs Yosys, nextpnr and Icarus"]
fn a_long_table_goes_into_block_ram_and_runs_from_there() {
    let folder = Folder::new();
    folder.write("code.txt", reflected(&folder, 11));
    let figures: serde_json::Value =
        serde_json::from_str(&folder.run("synth table --flips @code.txt --seeds 1 --json"))
            .unwrap();
    assert!(
        figures["block_rams"].as_u64() > Some(0) && figures["logic_cells"].as_u64() < Some(120),
        "{figures}"
    );
    assert!(
        folder
            .run("sim table --flips @code.txt --wrap --words 2500 --simulator netlist")
            .starts_with("ok")
    );
}

#[test]
fn a_cycle_wraps_on_one_wire_and_a_path_does_not() {
    let folder = Folder::new();
    let beckett = "beckett --flips 01020132010432104342132340412304";
    for shape in [beckett, "table --flips 012012", "reflected --radix 2 --digits 5"] {
        for options in ["--wrap --encoding gray --decoder", "--wrap --decoder"] {
            assert!(folder.run(&format!("sim {shape} {options}")).starts_with("ok"));
        }
    }
    fails(
        &mut folder.loopless("verilog table --flips 012 --wrap --encoding gray"),
        2,
        &["more than one bit from the first"],
    );
}
