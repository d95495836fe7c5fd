-- The FIFO of fifo.v, of any depth from 2 up. It is emptied by rst_n, which is asynchronous, or by
-- the synchronous reset of either side.
-- It needs the entities pointer and pointer_rank:
--
--   loopless vhdl reflected --radices 12 --encoding gray --wrap --decoder --reset async-low --name pointer
--
-- The radix is twice DEPTH. With any other, elaboration fails. docs/fifo.md has the timing constraints.

-- One side's reset and pointer, and its view of the other side's pointer.
library ieee;
use ieee.std_logic_1164.all;

entity fifo_side is
  generic (CYCLE, BITS : positive);
  port (
    clk, rst_n, step : in std_logic;
    running : out std_logic;
    word, rank : out std_logic_vector(BITS - 1 downto 0);
    other_word : in std_logic_vector(BITS - 1 downto 0);
    other_rank : out std_logic_vector(BITS - 1 downto 0));
end entity;

architecture rtl of fifo_side is
  -- The reset acts at once, and ends in step with this side's clock.
  signal released : std_logic_vector(1 downto 0);
  -- One wire changes at a time, so a sample is either the old word or the new one.
  signal own_word, sampled, settled : std_logic_vector(BITS - 1 downto 0);
  attribute async_reg : string;
  attribute async_reg of released, sampled, settled : signal is "true";
begin
  own : entity work.pointer port map (
    clk => clk, rst_n => released(1), ready => step, valid => running, word => own_word, changed => open, last => open);
  own_decoder : entity work.pointer_rank
    generic map (CYCLE => CYCLE, WORD_BITS => BITS) port map (word => own_word, rank => rank);
  other_decoder : entity work.pointer_rank port map (word => settled, rank => other_rank);
  word <= own_word;

  process (clk, rst_n)
  begin
    if rst_n = '0' then
      released <= "00";
    elsif rising_edge(clk) then
      released <= released(0) & '1';
    end if;
  end process;

  process (clk, released(1))
  begin
    if released(1) = '0' then
      sampled <= (others => '0');
      settled <= (others => '0');
    elsif rising_edge(clk) then
      sampled <= other_word;
      settled <= sampled;
    end if;
  end process;
end architecture;

library ieee;
use ieee.std_logic_1164.all, ieee.numeric_std.all, ieee.math_real.all;

entity fifo is
  generic (DEPTH : positive := 6; WIDTH : positive := 8);
  port (
    rst_n : in std_logic := '1';

    in_clk, in_valid : in std_logic;
    in_ready : out std_logic;
    in_data : in std_logic_vector(WIDTH - 1 downto 0);

    out_clk, out_ready : in std_logic;
    out_valid : out std_logic;
    out_data : out std_logic_vector(WIDTH - 1 downto 0);

    in_rst, out_rst : in std_logic := '0');
end entity;

architecture rtl of fifo is
  constant BITS : positive := integer(ceil(log2(real(2 * DEPTH) - 0.5)));
  subtype pointer_word is std_logic_vector(BITS - 1 downto 0);
  type entries is array (0 to DEPTH - 1) of std_logic_vector(WIDTH - 1 downto 0);

  -- The pointers make two laps of the memory in one turn.
  function address(rank : pointer_word) return natural is
    constant number : natural := to_integer(to_01(unsigned(rank)));
  begin
    if number < DEPTH then return number; else return number - DEPTH; end if;
  end function;

  signal memory : entries;
  signal written_word, written, taken_word, taken, seen_written, seen_taken : pointer_word;
  signal writing, reading, has_room, has_data, puts, takes, clear_n : std_logic;
  signal in_was_reset, out_was_reset : std_logic := '0';
begin
  -- A side's reset passes a register, so that no glitch can clear the FIFO.
  in_was_reset <= in_rst when rising_edge(in_clk);
  out_was_reset <= out_rst when rising_edge(out_clk);
  clear_n <= rst_n and not in_was_reset and not out_was_reset;

  in_side : entity work.fifo_side generic map (2 * DEPTH, BITS) port map (
    clk => in_clk, rst_n => clear_n, step => puts, running => writing,
    word => written_word, rank => written, other_word => taken_word, other_rank => seen_taken);
  out_side : entity work.fifo_side generic map (2 * DEPTH, BITS) port map (
    clk => out_clk, rst_n => clear_n, step => takes, running => reading,
    word => taken_word, rank => taken, other_word => written_word, other_rank => seen_written);

  -- Each side sees the other late, so it may wait longer than it has to, but never too little.
  has_room <= writing when seen_taken = written or address(seen_taken) /= address(written) else '0';
  has_data <= reading when seen_written /= taken else '0';
  puts <= in_valid and has_room;
  takes <= out_ready and has_data;
  in_ready <= has_room;
  out_valid <= has_data;
  out_data <= memory(address(taken));

  process (in_clk)
  begin
    if rising_edge(in_clk) then
      if puts = '1' then
        memory(address(written)) <= in_data;
      end if;
    end if;
  end process;
end architecture;
