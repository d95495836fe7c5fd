# Vivado's timing constraints for every instance of fifo, wherever it is in a design:
#
#   read_xdc -ref fifo fifo.xdc
#
# Read it after the file that defines your clocks. These lines have not been run in Vivado.
set in_clock [get_clocks -of_objects [get_ports in_clk]]
set out_clock [get_clocks -of_objects [get_ports out_clk]]
set in_period [get_property -min PERIOD $in_clock]
set out_period [get_property -min PERIOD $out_clock]

set_max_delay -datapath_only $in_period -from $in_clock -to [get_cells out_side/sampled_reg*]
set_max_delay -datapath_only $out_period -from $out_clock -to [get_cells in_side/sampled_reg*]
set_false_path -from [get_cells *_was_reset_reg]
