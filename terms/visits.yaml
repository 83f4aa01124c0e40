# A visit whose name holds one of these is no analysis visit.
unscheduled_visits: [UNSCH, UNPLANNED]
