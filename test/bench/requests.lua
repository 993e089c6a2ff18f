-- For wrk. Arguments: a file of whole HTTP requests, each ended by a zero byte, and how many of them to skip at first.
local requests, threads = {}, {}

function setup(thread) table.insert(threads, thread) end

function init(args)
  local file = assert(io.open(args[1], "rb"))
  for text in file:read("*a"):gmatch("([^%z]+)%z") do table.insert(requests, text) end
  file:close()
  position = tonumber(args[2])
end

function request()
  position = position % #requests + 1
  return requests[position]
end

function done(summary, latency)
  local errors = summary.errors
  print(string.format(
    '{"count":%d,"seconds":%f,"median":%f,"p99":%f,"refused":%d,"failed":%d,"position":%d}',
    summary.requests, summary.duration / 1e6, latency:percentile(50) / 1e3, latency:percentile(99) / 1e3,
    errors.status, errors.connect + errors.read + errors.write + errors.timeout, threads[1]:get("position")
  ))
end
