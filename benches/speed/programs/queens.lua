-- A list is nil or a cell {first, rest}.
local function is_safe(column, list, distance)
  if not list then return true end
  local other = list[1]
  if column == other or column == distance + other or column + distance == other then return false end
  return is_safe(column, list[2], distance + 1)
end

local function count(list)
  local length = 0
  while list do
    length, list = length + 1, list[2]
  end
  return length
end

local place

local function try(column, list)
  if column > 8 then return 0 end
  if is_safe(column, list, 1) then return place({ column, list }) + try(column + 1, list) end
  return try(column + 1, list)
end

function place(list)
  if count(list) == 8 then return 1 end
  return try(1, list)
end

local function work()
  return place(nil)
end

return work
