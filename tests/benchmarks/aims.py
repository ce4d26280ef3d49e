def at_least(ratio, aim):
    return f"{ratio:.2f} times (aim {aim} or more: {'met' if ratio >= aim else 'MISSED'})"


def at_most(ratio, aim):
    return f"{ratio:.3g} times (aim {aim} or less: {'met' if ratio <= aim else 'MISSED'})"
