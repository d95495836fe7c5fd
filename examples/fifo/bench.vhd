-- Sends counting numbers through the FIFO, as bench.v does. On the way, a pulse of the reset between two edges of
-- either clock empties it, and then a reset of each side alone. Reports the numbers taken since then, the most that it held, and how often it was empty.
library ieee;
use ieee.std_logic_1164.all, ieee.numeric_std.all;

entity bench is
  generic (DEPTH : positive := 6; IN_PERIOD : positive := 14; OUT_PERIOD : positive := 22);
end entity;

architecture sim of bench is
  constant NUMBERS : positive := 1000;
  signal in_clk, out_clk, rst_n, in_rst, out_rst, in_valid, in_ready, out_valid, out_ready : std_logic := '0';
  signal in_data, out_data : std_logic_vector(15 downto 0);
  signal sent, taken, most, emptied, spell : natural := 0;
  signal in_was_reset, out_was_reset : std_logic := '0';
  signal restarts, is_over : boolean := false;
begin
  fifo : entity work.fifo generic map (DEPTH, 16) port map (
    rst_n => rst_n, in_rst => in_rst, out_rst => out_rst, in_clk => in_clk, in_valid => in_valid, in_ready => in_ready, in_data => in_data,
    out_clk => out_clk, out_ready => out_ready, out_valid => out_valid, out_data => out_data);

  is_over <= taken = NUMBERS or now > 1 ms;
  in_clk <= not in_clk after IN_PERIOD * 0.5 ns when not is_over else in_clk;
  out_clk <= not out_clk after OUT_PERIOD * 0.5 ns when not is_over else out_clk;
  spell <= (spell + 1) mod 3 after 1500 ns when not is_over and now < 1 ms else spell;
  rst_n <= '0', '1' after 100.2 ns, '0' after 2900.2 ns, '1' after 2900.4 ns;
  in_rst <= '0', '1' after 6500.2 ns, '0' after 6500.2 ns + IN_PERIOD * 1 ns;
  out_rst <= '0', '1' after 11500.2 ns, '0' after 11500.2 ns + OUT_PERIOD * 1 ns;
  in_was_reset <= in_rst when rising_edge(in_clk);
  out_was_reset <= out_rst when rising_edge(out_clk);
  restarts <= rst_n = '0' or in_was_reset = '1' or out_was_reset = '1';
  in_data <= std_logic_vector(to_unsigned(sent, 16));

  process (in_clk, restarts)
  begin
    assert now < 1 ms report "stuck" severity failure;
    if restarts then
      sent <= 0;
    elsif rising_edge(in_clk) then
      if in_valid = '1' and in_ready = '1' then sent <= sent + 1; end if;
      if spell = 2 then in_valid <= '0'; else in_valid <= '1'; end if;
      if sent - taken > most then most <= sent - taken; end if;
    end if;
  end process;

  process (out_clk, restarts)
  begin
    if restarts then
      taken <= 0;
    elsif rising_edge(out_clk) then
      if spell = 1 then out_ready <= '0'; else out_ready <= '1'; end if;
      if out_valid = '1' and out_ready = '1' then
        assert out_data = std_logic_vector(to_unsigned(taken, 16)) report "a wrong number" severity failure;
        taken <= taken + 1;
        if sent = taken + 1 then emptied <= emptied + 1; end if;
      end if;
    end if;
  end process;

  process
  begin
    wait until is_over;
    report integer'image(taken) & " " & integer'image(most) & " " & integer'image(emptied);
    wait;
  end process;
end architecture;
