local function steps(n, k)
  if n == 1 then return k end
  if n % 2 == 0 then return steps(n // 2, k + 1) end
  return steps(3 * n + 1, k + 1)
end

local function work()
  local sum = 0
  for i = 1, 3000 do
    sum = sum + steps(i, 0)
  end
  return sum
end

return work
