-- lua5.4 repeat.lua PROGRAM [UNITS] does a program's work so many times, and prints its answer.
local work = dofile(arg[1])

local result
for _ = 1, tonumber(arg[2] or 1) do
  result = work()
end
print(result)
