// `--total`, between stage INNER and the ports. `late[d]` is about the word that left the stream d clocks ago.
`USES(chosen) `USES(accumulator__saved) `USES(accumulator__saved_carries) `USES(accumulator__gathered) `USES(accumulator__gathered_carries)
`USES(accumulator__adder__sums) `USES(accumulator__adder__generated) `USES(accumulator__adder__propagated)
localparam B = TOTAL, READS = SWAPS ? 4 : 2, SUMMED = SWAPS && !XOR ? 5 : 4, KEY = ADDRESS < 2 ? 2 : ADDRESS;
localparam CHUNK = 7, CHUNKS = (B + CHUNK - 1) / CHUNK;
wire [31:0] now = offered || valid ? WAIT : waited;

`HOLDS(index, POSITION:0, now < N ? N - 1 - now : -1, 1)
`HOLDS(unsummed, N*W-1:0, first[N*W-1:0] << W * now, !(PROGRAMMABLE && IS_SET))
if (PROGRAMMABLE && IS_SET) for (genvar j = 0; j <= N; j++) `ALWAYS((chosen[31:0] > j) == (j < N && counts[j]))
`HOLDS(base, B-1:0, first_total, full[INNER] && first_total[B])

`ALWAYS(unadded == (now < N ? N - now : 0))

// Whether z is x + y + carry. Said of each bit and its neighbour, that takes the solver no time to carry from clock to clock.
function is_sum(input [B-1:0] x, y, z, input carry);
  reg [B-1:0] carries;
  begin
    carries = {x & y | (x | y) & (x ^ y ^ z), carry};
    is_sum = (x ^ y ^ z) == (XOR ? 0 : carries);
  end
endfunction
function is_plus(input [B:0] x, y, z);
  is_plus = z[B] == (x[B] && y[B]) && is_sum(x, y, z, 1'b0);
endfunction
function is_minus(input [B:0] x, y, z);
  is_minus = z[B] == (x[B] && y[B]) && is_sum(x, XOR ? y : ~y, z, 1'b1);
endfunction

// With each word go the terms that were read for it, the two differences of those, its change and its total.
localparam [B:0] ZERO = 1'b1 << B;
localparam WORK = 8 * (B + 1);
wire [(INNER+2)*WORK-1:0] works;
assign works[(INNER+1)*WORK+:WORK] = total_before;
for (genvar d = 0; d <= INNER; d++) begin : late
  localparam S = INNER - d;
  wire steps = stage[S].changed != 0, is_step = steps && sound[S], is_shown = full[S] && sound[S];
  // The digit of the first word that is this far on its way, and the entry that each copy of the table reads.
  wire [31:0] digit = N - 1 + d - now;
  wire is_summing = now >= d && now < N + d, is_counted = is_summing && counts[digit], is_summed = now >= N - 1 + d;
  wire [POSITION-1:0] above = stage[S].position + 1'b1;
  wire [4*32-1:0] addresses = {
    address_of(above, stage[S].current), address_of(above, stage[S].previous), address_of(stage[S].position, stage[S].previous),
    is_summing ? address_of(digit, first[digit[POSITION-1:0]*W+:W]) : address_of(stage[S].position, stage[S].current)};
  wire [3:0] is_read = {{3{is_step}}, is_step || is_counted};
  wire restarts = WRAP && full[S] && !steps;

  wire [4*(B+1)-1:0] read, entries;
  wire [B:0] lower, upper, change, own_total, earlier = works[(d+1)*WORK+:B+1], so_far = restarts ? ZERO : earlier;
  assign {read, lower, upper, change, own_total} = works[d*WORK+:WORK];
  for (genvar k = 0; k < 4; k++)
    assign entries[k*(B+1)+:B+1] = k >= READS ? ZERO : is_read[k] ? term_at(addresses[32*k+:32]) : k == 0 && restarts ? first_total : ZERO;
  if (d == 0) begin
    wire [B:0] low = minus(entries[0+:B+1], entries[B+1+:B+1]), high = minus(entries[2*B+2+:B+1], entries[3*B+3+:B+1]);
    wire [B:0] both = SWAPS ? plus(low, high) : low;
    assign works[0+:WORK] = {entries, low, high, both, plus(so_far, both)};
  end else begin
    reg [WORK-1:0] kept;
    assign works[d*WORK+:WORK] = kept;
    always @(posedge clk) kept <= reloads ? {8{ZERO}} : advances ? works[(d-1)*WORK+:WORK] : kept;
    `ALWAYS(!sound[S] || read == entries)
    `ALWAYS(is_minus(read[0+:B+1], read[B+1+:B+1], lower))
    `ALWAYS(SWAPS ? is_minus(read[2*B+2+:B+1], read[3*B+3+:B+1], upper) && is_plus(lower, upper, change) : change == lower)
    `ALWAYS(!sound[S] || (d == INNER && !steps) || is_plus(so_far, change, own_total))
    `ALWAYS(!sound[S] || steps || !(is_summed || d == 1) || own_total == first_total)
    `ALWAYS(now >= d || own_total == ZERO)
  end

  if (d < INNER) `HOLDS(stepped, d, steps, sound[S])
  if (d > 0) begin
    `HOLDS(adding, d-1, steps || is_counted, sound[S])
    `HOLDS(restarting, d-1, restarts, sound[S])
    `HOLDS(word_late, (d-1)*N*W+:N*W, stage[S].coded, is_shown)
    `HOLDS(last_late, d-1, ends[S], full[S] && is_on[S])
    if (PROGRAMMABLE) `HOLDS(cut_short_late, d-1, stage[S].here[SPOT-3:3*N*W] != 0, full[S] && is_on[S])
    if (MASK) `HOLDS(mask_late, (d-1)*MASK_BITS+:MASK_BITS, stage[S].mask, is_shown)
    if (DELTA) begin
      `HOLDS(position_late, (d-1)*POSITION+:POSITION, stage[S].position, is_shown)
      `HOLDS(previous_late, (d-1)*W+:W, stage[S].previous, is_shown)
      `HOLDS(current_late, (d-1)*W+:W, stage[S].current, is_shown)
    end
    if (HAS_OUTER) begin
      `HOLDS(outer_position_late, (d-1)*POSITION+:POSITION, stage[S].outer_position, is_shown)
      `HOLDS(outer_current_late, (d-1)*W+:W, stage[S].outer_current, is_shown)
    end
  end
end
`HOLDS(moved, N-1:0, stage[0].changed, sound[0])

for (genvar k = 0; k < READS; k++) begin
  wire [B:0] term = late[3].read[k*(B+1)+:B+1];
  `HOLDS(terms__address, k*KEY+:KEY, late[1].addresses[32*k+:32], late[1].is_read[k])
  `HOLDS(terms__operand, k*B+:B, term ^ {B{k % 2 == 1 && !XOR && late[3].steps}}, sound[INNER-3] && term[B])
end

wire [B:0] summed = late[SUMMED].own_total;
wire is_summed = sound[INNER-SUMMED] && summed[B];
`HOLDS(accumulator__parity, B-1:0, summed, is_summed)
if (!XOR) begin
  `ALWAYS(!is_summed || is_sum(accumulator__saved, accumulator__saved_carries, summed, 1'b0))
  if (SWAPS) begin
    `ALWAYS(!sound[INNER-4] || !late[4].change[B] || is_sum(accumulator__gathered, accumulator__gathered_carries, late[4].change, 1'b0))
    `HOLDS(accumulator__restarting, 0, late[4].restarts, sound[INNER-4])
  end
  // Each stage of the adder stands for its chunks' sums, with the carries that it has yet to pass on.
  for (genvar d = SUMMED + 1; d <= INNER; d++) begin
    localparam I = d - SUMMED - 1, SPAN = 1 << 2 * I;
    wire is_due = sound[INNER-d] && late[d].own_total[B];
    if (d == INNER) begin
      `HOLDS(accumulator__adder__result, B-1:0, late[d].own_total, is_due)
    end else begin
      wire [CHUNKS:0] carries;
      wire [CHUNK*CHUNKS-1:0] sums = accumulator__adder__sums[I*B+:B], whole;
      assign carries[0] = 1'b0;
      for (genvar k = 0; k < CHUNKS; k++) begin
        localparam AT = I * (CHUNKS - 1) + k;
        assign carries[k+1] = accumulator__adder__generated[AT] || (k >= SPAN && accumulator__adder__propagated[AT] && carries[k>=SPAN?k+1-SPAN:0]);
        assign whole[CHUNK*k+:CHUNK] = sums[CHUNK*k+:CHUNK] + carries[k];
      end
      `ALWAYS(!is_due || whole[B-1:0] == late[d].own_total[B-1:0])
    end
  end
end
