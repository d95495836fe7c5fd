function "+"(a, b : std_logic_vector) return std_logic_vector is
begin return std_logic_vector(unsigned(a) + unsigned(b)); end;

function "-"(a, b : std_logic_vector) return std_logic_vector is
begin return std_logic_vector(unsigned(a) - unsigned(b)); end;

function equal(a, b : std_logic_vector) return std_logic is
begin if a = b then return '1'; else return '0'; end if; end;

function less(a, b : std_logic_vector) return std_logic is
  variable difference : unsigned(a'length downto 0);
begin difference := ('0' & unsigned(a)) - unsigned(b); return difference(a'length); end;

function mux(test, yes, no : std_logic) return std_logic is
begin if test = '1' then return yes; else return no; end if; end;

function mux(test : std_logic; yes, no : std_logic_vector) return std_logic_vector is
begin if test = '1' then return yes; else return no; end if; end;

function shift_up(a : std_logic_vector; places : natural) return std_logic_vector is
begin return std_logic_vector(shift_left(unsigned(a), places)); end;

function shift_down(a : std_logic_vector; places : natural) return std_logic_vector is
begin return std_logic_vector(shift_right(unsigned(a), places)); end;

function repeat(a : std_logic; times : natural) return std_logic_vector is
  variable copies : std_logic_vector(times - 1 downto 0);
begin copies := (others => a); return copies; end;

function repeat(a : std_logic_vector; times : natural) return std_logic_vector is
  variable copies : std_logic_vector(times * a'length - 1 downto 0);
begin
  for i in 1 to times loop copies(i * a'length - 1 downto (i - 1) * a'length) := a; end loop;
  return copies;
end;

function or_all(a : std_logic_vector) return std_logic is
  variable sum : std_logic := '0';
begin for i in a'range loop sum := sum or a(i); end loop; return sum; end;

function and_all(a : std_logic_vector) return std_logic is
  variable sum : std_logic := '1';
begin for i in a'range loop sum := sum and a(i); end loop; return sum; end;

function xor_all(a : std_logic_vector) return std_logic is
  variable sum : std_logic := '0';
begin for i in a'range loop sum := sum xor a(i); end loop; return sum; end;

function to_index(a : std_logic_vector) return natural is
begin return to_integer(to_01(unsigned(a))); end;

function to_vector(number : integer; bits : natural) return std_logic_vector is
begin return std_logic_vector(resize(unsigned(to_signed(number, 32)), bits)); end;
