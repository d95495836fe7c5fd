// For lemmas.svh: the plan that follows the walker's ring, as in `Planner::advance`. `clocks` is at most the
// time since the walker took that ring.
wire [2:0] clocks;
wire [INDEX-1:0] event_digit;
wire event_bounces, event_home, event_resizes, event_down;
wire [B-1:0] rim = chains[2*B+3+:B];
assign {event_bounces, event_home, event_resizes, event_down, event_digit} = chain[0].events[0+:EVENT];
wire [INDEX-2:0] target = pair + event_bounces;
wire [B-1:0] limit = rim - (pair != 0);
wire is_reached = target == event_digit[INDEX-1:1];

reg follows, next_outwards, link_down, link_home, link_short;
reg [INDEX-2:0] next_pair;
reg [INDEX-1:0] link;
reg [B-1:0] next_size, next_shell;
always @* begin
  {follows, link_home, link_short, link, link_down} = {3'b000, pair, 1'b0, !outwards};
  {next_pair, next_outwards, next_size, next_shell} = {pair, outwards, size, rim};
  if (is_leaving) link_home = 1'b1;
  else if (outwards && size != limit) next_size = size + 1;
  else if (!outwards && size != 0 && (pair != 0 || event_home)) next_size = size - 1;
  else if (!outwards && pair != 0) {next_pair, next_outwards, next_size} = {pair - 1'b1, pair == 1, pair == 1 ? rim : limit};
  else if (!is_reached && (outwards ? pair != 0 : !event_home)) begin
    {next_pair, next_outwards, next_size} = {pair + 1'b1, 1'b1, {B{1'b0}}};
    {link, link_down} = {next_pair, 2'b00};
  end else if (!event_resizes) begin
    {follows, next_outwards} = {1'b1, !outwards};
    {link, link_down, link_home, link_short} = {event_digit, event_down, event_home, event_bounces && !(SINGLE && event_digit == N - 1)};
  end else begin
    {follows, link, link_down} = {1'b1, {INDEX{1'b0}}, pair != 0};
    {next_pair, next_outwards} = {pair != 0 ? {INDEX - 1{1'b0}} : event_digit[INDEX-1:1], 1'b0};
    next_shell = pair != 0 ? rim - 1 : rim + 1;
    if (SINGLE && pair == 0 && event_digit == 0) {next_outwards, next_size} = {outwards, next_shell};
  end
end

wire planning = planner__planning[0], shifting = planner__shifting[0], climbing = planner__climbing[0];
wire descending = planner__descending[0], landing = planner__landing[0], crossing = planner__crossing[0];
wire following = planner__following[0], stepping = planner__stepping[0];
wire growing = planner__growing[0], shrinking = planner__shrinking[0], leaving = planner__leaving[0];
// A single pair goes straight on to its next ring when the shell grows.
wire widening = LEVELS == 1 && growing;
wire [B-1:0] own_ring = planner__ring[B-1:0], own_shell = planner__shell[B-1:0];
wire [INDEX-2:0] walker = planner__walker[INDEX-2:0], neighbour = planner__neighbour[INDEX-2:0];
wire [EVENT-1:0] own_event = {planner__event_kind[3:0], planner__event_digit[INDEX-1:0]};
wire [EVENT-1:0] next_event = follows ? chain[1].events[0+:EVENT] : chain[0].events[0+:EVENT];
wire [B-1:0] shifted = !shifting ? own_ring : leaving ? own_ring + 1 : own_ring - 1;
wire [B-1:0] ring_then = ((climbing ? 0 : shifted) | (descending ? planner__limit[B-1:0] : 0)) + (landing || widening);
wire [INDEX-2:0] walker_then = (climbing || descending ? neighbour : 0) | (growing ? own_event[INDEX-1:1] : 0)
    | (climbing || descending || shrinking ? 0 : walker);
wire [INDEX-1:0] link_then = (crossing ? 2 * walker : 0) | (climbing ? 2 * neighbour : 0) | (stepping ? own_event : 0);
wire down_then = (crossing && !leaving) || (stepping && own_event[INDEX]) || shrinking;

`HOLDS(planner__planning, 0, 0, is_on && clocks > 0)
`HOLDS(planner__shifting, 0, 0, is_on && clocks > 1)
`HOLDS(planner__climbing, 0, 0, is_on && !planning)
`HOLDS(planner__descending, 0, 0, is_on && !planning)
`HOLDS(planner__landing, 0, 0, is_on && !planning)
`HOLDS(planner__crossing, 0, 0, is_on && !planning)
`HOLDS(planner__following, 0, 0, is_on && !planning)
`HOLDS(planner__stepping, 0, 0, is_on && !planning)
`HOLDS(planner__growing, 0, 0, is_on && !planning)
`HOLDS(planner__shrinking, 0, 0, is_on && !planning)

`ALWAYS(!is_on || (ring_then == next_size && walker_then == next_pair))
`HOLDS(planner__ring, B-1:0, next_size, is_on && clocks > 1)
`HOLDS(planner__walker, INDEX-2:0, next_pair, is_on && !planning)
`HOLDS(planner__shell, B-1:0, shrinking ? next_shell + 1 : next_shell - growing, is_on)
`HOLDS(planner__leaving, 0, next_outwards ^ following, is_on && !climbing && !landing && !widening)
`HOLDS(planner__ground, 0, next_pair == 0, is_on && (LEVELS == 1 || !(landing || shrinking || climbing || growing)))
`ALWAYS(!is_on || ((next_outwards || !(climbing || landing || widening))
    && (landing || shrinking || widening ? next_pair == 0 : next_pair != 0 || !(climbing || growing))))
`HOLDS(planner__link, INDEX-1:0, link, is_on && !planning && !is_leaving)
`HOLDS(planner__link_down, 0, link_down, is_on && !planning && !is_leaving)
`HOLDS(planner__link_home, 0, link_home, is_on && !planning)
`HOLDS(planner__link_short, 0, link_short, is_on && !planning)
`ALWAYS(!is_on || !planning || ({link_then, down_then} == {link, link_down}
    && (stepping ? own_event[INDEX+2+:2] & {!planner__single[0], 1'b1} : 0) == {link_short, link_home}))
`HOLDS(planner__event_digit, INDEX-1:0, next_event, is_on && !following)
`HOLDS(planner__event_kind, 3:0, next_event >> INDEX, is_on && !following)
`ALWAYS(!is_on || !following || chain[3].events[0+:EVENT] == next_event)

wire [B-1:0] own_limit = own_shell - (walker != 0);
wire [INDEX-2:0] own_target = walker + own_event[INDEX+3];
`HOLDS(planner__limit, B-1:0, own_limit, is_on && clocks > 1)
`HOLDS(planner__neighbour, INDEX-2:0, leaving || walker == 0 ? walker + 1 : walker - 1, is_on && clocks > 1)
`HOLDS(planner__target, INDEX-2:0, own_target, is_on && clocks > 1)
`HOLDS(planner__lowest, 0, walker == 1, is_on && clocks > 1)
`HOLDS(planner__single, 0, SINGLE && own_event[INDEX-1:0] == N - 1, !SINGLE || (is_on && clocks > 2))
`HOLDS(planner__innermost, 0, own_ring == 0, is_on && clocks > 2)
`HOLDS(planner__at_rim, 0, own_ring == own_limit, is_on && clocks > 2)
`HOLDS(planner__reached, 0, own_target == own_event[INDEX-1:1], is_on && clocks > 2)
