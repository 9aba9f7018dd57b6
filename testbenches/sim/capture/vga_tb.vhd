-- The pattern of examples/monitor/vga.v in VHDL, on a 50 MHz clock with an enable. Before reset
-- everything is 'U', and the syncs idle at a weak 'H'.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity vga_tb is
  generic (colour_delay : natural := 0);
end entity;

architecture bench of vga_tb is
  type pipeline is array (0 to colour_delay) of std_logic_vector(11 downto 0);
  signal clock_50 : std_logic := '0';
  signal reset : std_logic := '0';
  signal VGA_HS, VGA_VS : std_logic;
  signal VGA_R, VGA_G, VGA_B : std_logic_vector(3 downto 0);
begin
  clock_50 <= not clock_50 after 10 ns;
  reset <= '1' after 100 ns, '0' after 200 ns;

  process (clock_50)
    variable x, y : natural := 0;
    variable running, enable : boolean := false;
    variable colour : pipeline := (others => x"000");
  begin
    if rising_edge(clock_50) then
      enable := not enable;
      if reset = '1' then
        running := true;
      elsif running and enable then
        colour := x"000" & colour(0 to colour_delay - 1);
        if x < 640 and y < 480 then
          colour(0) := std_logic_vector(to_unsigned(
            x / 32 mod 16 * 256 + y / 32 * 16 + 4 + (x / 32 + y / 32) mod 2 * 11, 12));
        end if;
        VGA_R <= colour(colour_delay)(11 downto 8);
        VGA_G <= colour(colour_delay)(7 downto 4);
        VGA_B <= colour(colour_delay)(3 downto 0);
        VGA_HS <= '0' when x >= 656 and x < 752 else 'H';
        VGA_VS <= '0' when y >= 490 and y < 492 else 'H';
        x := (x + 1) mod 800;
        if x = 0 then
          y := (y + 1) mod 525;
        end if;
      end if;
    end if;
  end process;
end architecture;
