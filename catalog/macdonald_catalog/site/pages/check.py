"""``macdonald check`` on a pasted table, which is neither stored nor logged."""

import io
from typing import Any

from macdonald.errors import InvalidInput
from macdonald.names import BASES, FAMILIES, FAMILY_BASES, KOSTKA_KINDS, basis_spelling
from macdonald.symmetric import sizes
from macdonald_catalog import BadCatalog, NotInCatalog
from macdonald_catalog.checking import report
from macdonald_catalog.checking.bounds import PASTED
from macdonald_catalog.site import limits
from macdonald_catalog.site.pages.page import Context, Page, command, explained, variable_count

EXAMPLES = {
    "columns": (
        "A table with one error",
        'family,shape,mu,value\nP,2,2,1\nP,2,"1,1",(1+q)(1-t)/(1-qt)\nJ,2,"1,1",(1+q)(1-t)\n',
    ),
    "matrix": (
        "A matrix with no family",
        "| | 3 | 2,1 | 1,1,1 |\n|---|---|---|---|\n"
        "| 3 | 1 | 3/5 | 2/5 |\n| 2,1 | 0 | 12/5 | 18/5 |\n| 1,1,1 | 0 | 0 | 2 |\n",
    ),
    "identities": (
        "Identities from a paper",
        "\\nabla e_2 = s_2 + (q+t) s_{1,1}\nP_1 P_1 = P_2 + \\frac{(1+t)(1-q)}{1-qt} P_{1,1}\n"
        "\\langle \\nabla e_3, e_3 \\rangle = q^3 + q^2 t + q t^2 + t^3\n",
    ),
    "sums": (
        "Polynomials in another convention",
        "Ht[2] = s[2] + t*s[1,1]\nHt[1,1] = s[2] + q*s[1,1]\nHt[3] = s[3] + (t + t^2)*s[2,1] + t^3*s[1,1,1]\n",
    ),
}
_OPTIONS = ("family", "basis", "at")
_SHOWN_ROWS = 100


def page(context: Context) -> Page:
    context.labels("/check")
    form = context.visit.form or {}
    options: dict[str, Any] = {name: form.get(name, "").strip() or None for name in _OPTIONS}
    example = EXAMPLES.get(context.argument("example") or "", ("", ""))[1]
    values: dict[str, Any] = {
        "table": form.get("table", example),
        "options": options,
        "digits": "digits" in form,
        "show": "show" in form,
        "letters": form.get("with", "").strip(),
        "vars": form.get("vars", "").strip(),
        "families": [*FAMILIES, *KOSTKA_KINDS],
        "linked": FAMILIES,
        "bases": BASES | {basis_spelling(symbol): symbol for symbol in FAMILY_BASES},
        "examples": EXAMPLES,
        "kilobytes": limits.PASTED_BYTES // 1000,
        "result": None,
        "problem": None,
    }
    if form:
        try:
            further = {"digits": values["digits"], "show": values["show"], "variables": variable_count(values["vars"])}
            with sizes.within(limits.ALGEBRA):
                result = context.catalog.check(
                    io.StringIO(values["table"]), **options, **further, letters=values["letters"], limit=PASTED
                )
        except BadCatalog:
            raise
        except (InvalidInput, NotInCatalog) as error:
            values["problem"] = error.absent if isinstance(error, NotInCatalog) else explained(error)
        else:
            given = options | {"vars": values["vars"], "with": values["letters"]}
            flags = [word for name, value in given.items() if value for word in (f"--{name}", value)]
            flags += [f"--{name}" for name in ("digits", "show") if values[name]]
            values |= {
                "result": result,
                "verdict": list(report.verdict(result)),
                "place": report.place,
                "subject": report.subject,
                "most": _SHOWN_ROWS,
                "command": command("check", "table.txt", *flags),
            }
    return Page("check.html", "Check a table", lambda: values, status=400 if values["problem"] else 200)
