-- The FIFO of fifo.v: between two clocks, of any depth, with its entries in block RAM. It is emptied by rst_n, which
-- is asynchronous, or by the synchronous reset of either side. docs/fifo.md has the timing constraints.

-- One side. Its credit is the steps that it may still take: START at first, and one more for each step of the other side.
-- It hears of those late, so it may wait longer than it has to, but never too little.
library ieee;
use ieee.std_logic_1164.all, ieee.numeric_std.all;

entity fifo_side is
  generic (DEPTH, BITS : positive; START : natural);
  port (
    clk, clear, step : in std_logic;
    may_step : out std_logic := '0';
    credit : out unsigned(BITS - 1 downto 0) := (others => '0');
    address, next_address : out natural range 0 to DEPTH - 1;
    -- Each side's steps, in a binary Gray code. That is longer than the memory, whatever the depth.
    own : out unsigned(BITS - 1 downto 0) := (others => '0');
    other : in unsigned(BITS - 1 downto 0));
end entity;

architecture rtl of fifo_side is
  subtype count is unsigned(BITS - 1 downto 0);
  -- The reset acts at once, and ends in step with this side's clock.
  signal waiting : std_logic_vector(1 downto 0) := "11";
  -- One wire of `other` changes at a time, so a sample is either its old value or its new one.
  signal sampled, settled : count;
  attribute async_reg : string;
  attribute async_reg of waiting, sampled, settled : signal is "true";
  -- The other side's steps in binary, this side's less START, and their difference.
  signal seen, spent, left_over : count := (others => '0');
  signal following : natural range 0 to DEPTH - 1;
  -- `following` is the last address.
  signal wraps : boolean;

  function binary(gray : count) return count is
    variable result : count := gray;
  begin
    for i in BITS - 2 downto 0 loop
      result(i) := result(i + 1) xor gray(i);
    end loop;
    return result;
  end function;
begin
  credit <= left_over;
  next_address <= following;

  process (clk, clear)
  begin
    if clear = '1' then
      waiting <= "11";
    elsif rising_edge(clk) then
      waiting <= waiting(0) & '0';
    end if;
  end process;

  process (clk, waiting(1))
    variable steps : count;
  begin
    if waiting(1) = '1' then
      sampled <= (others => '0');
      settled <= (others => '0');
      seen <= (others => '0');
      own <= (others => '0');
      left_over <= (others => '0');
      spent <= 0 - to_unsigned(START, BITS);
      may_step <= '0';
      address <= 0;
      following <= 1 mod DEPTH;
      wraps <= DEPTH <= 2;
    elsif rising_edge(clk) then
      sampled <= other;
      settled <= sampled;
      seen <= binary(settled);
      steps := spent + START;
      own <= steps xor shift_right(steps, 1);
      if shift_right(left_over, 1) /= 0 then may_step <= '1'; else may_step <= left_over(0) and not step; end if;
      if step = '1' then
        left_over <= seen + not spent;
        spent <= spent + 1;
        address <= following;
        if wraps then following <= 0; else following <= following + 1; end if;
        wraps <= DEPTH = 1 or following = DEPTH - 2;
      else
        left_over <= seen - spent;
      end if;
    end if;
  end process;
end architecture;

library ieee;
use ieee.std_logic_1164.all, ieee.numeric_std.all;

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

    in_rst, out_rst : in std_logic := '0';
    -- At least so many entries can be written, and can be read.
    in_room, out_level : out natural range 0 to DEPTH);
end entity;

architecture rtl of fifo is
  function bits_for(number : positive) return positive is
  begin
    if number = 1 then return 1; else return 1 + bits_for(number / 2); end if;
  end function;
  constant BITS : positive := bits_for(DEPTH);

  type entries is array (0 to DEPTH - 1) of std_logic_vector(WIDTH - 1 downto 0);
  signal memory : entries;
  attribute ram_style : string;
  attribute ram_style of memory : signal is "block";
  signal written, read, room, level : unsigned(BITS - 1 downto 0) := (others => '0');
  signal tail, head, after_head, wanted : natural range 0 to DEPTH - 1;
  signal is_ready, is_valid, writes, reads, in_was_reset, out_was_reset, clear : std_logic := '0';
begin
  -- A synchronous reset passes a flip-flop, so that `clear` has no glitch.
  in_was_reset <= in_rst when rising_edge(in_clk);
  out_was_reset <= out_rst when rising_edge(out_clk);
  clear <= in_was_reset or out_was_reset or not rst_n;

  in_side : entity work.fifo_side generic map (DEPTH, BITS, DEPTH) port map (
    clk => in_clk, clear => clear, step => writes, may_step => is_ready, credit => room,
    address => tail, next_address => open, own => written, other => read);
  out_side : entity work.fifo_side generic map (DEPTH, BITS, 0) port map (
    clk => out_clk, clear => clear, step => reads, may_step => is_valid, credit => level,
    address => head, next_address => after_head, own => read, other => written);

  writes <= in_valid and is_ready;
  reads <= out_ready and is_valid;
  in_ready <= is_ready;
  out_valid <= is_valid;
  in_room <= to_integer(room);
  out_level <= to_integer(level);
  wanted <= after_head when is_valid = '1' else head;

  -- The free entry at the tail takes whatever is offered, so that the write enable does not wait for in_valid.
  process (in_clk)
  begin
    if rising_edge(in_clk) then
      if is_ready = '1' then memory(tail) <= in_data; end if;
    end if;
  end process;

  -- Until it is valid, the head is read again on every clock.
  process (out_clk)
  begin
    if rising_edge(out_clk) then
      if out_ready = '1' or is_valid = '0' then out_data <= memory(wanted); end if;
    end if;
  end process;
end architecture;
