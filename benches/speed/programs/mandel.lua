-- Doubles round otherwise than ten decimal digits do, so the count differs a little from Logo's.
local cx, cy

local function escape(x, y, n)
  if n == 50 then return n end
  if x * x + y * y > 4 then return n end
  return escape(x * x - y * y + cx, 2 * x * y + cy, n + 1)
end

local function work()
  local sum = 0
  cy = -1.2
  for _ = 1, 60 do
    cx = -2
    for _ = 1, 100 do
      sum = sum + escape(0, 0, 0)
      cx = cx + 0.03
    end
    cy = cy + 0.04
  end
  return sum
end

return work
