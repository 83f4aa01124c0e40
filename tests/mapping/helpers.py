def rows(frame, names):
    """The named columns as tuples, with None for missing."""
    chosen = frame.reindex(columns=names.split()).astype(object)
    return [tuple(row) for row in chosen.where(chosen.notna(), None).to_numpy()]


def listed(done, kind):
    """The account's lines of one kind: column, value, count and rows."""
    return rows(done.account[done.account["kind"] == kind], "column value count rows")
