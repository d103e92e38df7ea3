"""The site in real Chromium."""

import pytest
from helpers import program
from playwright.sync_api import expect, sync_playwright

pytestmark = pytest.mark.slow

expect.set_options(timeout=30_000)  # the first computed page starts a worker

LARGEST = "/coefficient/J/5-3-2/1-1-1-1-1-1-1-1-1-1"
PAGES = [
    "/",
    "/about",
    "/shape/10",
    "/polynomial/P/5-3-2",
    "/polynomial/Q/2-1?basis=p",
    LARGEST,
    "/coefficient/P/7/1-1-1-1-1-1-1",
    "/coefficient/jack/3-1/2-1-1",
    "/kostka/10",
    "/tableau/1-6_6-8-2-5_4-8-2-1_4-2-7-5-9",
    "/asep/0-4-0-2-1-0",
    "/search?q=1",
    "/expand?f=nabla(e[6])",
    "/expand?f=s[3,1]&in=Ht",
    "/product/P/3-2/2-1",
    "/nonsymmetric/0-1-2-3?basement=2,3,1,4",
    "/interpolation/Pstar/3-2-1?vars=4",
    "/interpolation/Estar/0-1-2-3",
    "/binomial/4-3-1/2-1",
    "/kostka/8?kind=qt",
    "/polynomial/bigS/3-1?basis=HLQp",
    "/conjecture",
    "/macdonald/products?size=8",
    "/macdonald/kostka?kind=foulkes",
    "/macdonald/kostka",
    "/macdonald/coefficients?family=P&size=10",
]


@pytest.fixture(scope="module")
def browser():
    path = program("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
        yield playwright.chromium.launch(executable_path=path, args=quiet)


@pytest.fixture
def page(browser, site):
    """Fails the test on a console error, a failed response, or a request that would leave the site."""
    context = browser.new_context(base_url=site, permissions=["clipboard-read", "clipboard-write"])
    page, problems = context.new_page(), []
    context.route(
        lambda url: not url.startswith(site), lambda route: (problems.append(route.request.url), route.abort())
    )
    page.on("console", lambda message: message.type == "error" and problems.append(message.text))
    page.on("pageerror", lambda error: problems.append(str(error)))
    page.on("response", lambda response: response.status >= 400 and problems.append(response.url))
    yield page
    context.close()
    assert problems == []


def test_a_walk_from_the_home_page_to_a_saved_query(page, site):
    page.goto("/")
    page.get_by_role("link", name="2,2", exact=True).click()
    expect(page.locator("h1")).to_have_text("Shape 2,2")
    page.get_by_role("link", name="m[2,1,1]").click()
    expect(page.locator(".formula.main .katex")).to_be_visible()
    expect(page.locator(".cards li")).to_have_count(2)
    page.get_by_role("button", name="Copy LaTeX").click()
    expect(page.locator("#copied")).to_have_text("Copied.")
    assert page.evaluate("navigator.clipboard.readText()") == "\\frac{(1 - t) (1 + q)}{1 - q t}\n"
    page.get_by_role("link", name="The filling 1,3/1,2").click()
    expect(page.get_by_role("img", name="The multiline queue of 1,3/1,2")).to_be_visible()
    page.get_by_role("link", name="3,1/1,2").first.click()
    expect(page.locator("h1")).to_have_text("Filling 3,1/1,2")
    page.get_by_role("link", name="Search", exact=True).click()
    page.get_by_role("searchbox").fill("(q*t-q+t-1)/(q*t-1)")
    page.keyboard.press("Enter")
    expect(page.locator("tbody tr").first).to_contain_text("m[1,1] in P of 2")
    page.get_by_role("link", name="Tables and SQL").click()
    page.get_by_role("link", name="The q,t-Kostka polynomials of a size").click()
    expect(page.locator("td.col-expression .katex")).to_have_count(25)
    assert page.url == f"{site}/macdonald/kostka"


def test_the_keyboard_alone_reaches_a_shape(page, site):
    page.goto("/")
    for key in ("Tab", "Enter", "Tab"):
        page.keyboard.press(key)
    page.keyboard.type("3 1 1\n")
    page.wait_for_url(f"{site}/shape/3-1-1")


def test_a_long_coefficient_is_typeset_only_when_unfolded(page):
    page.goto(LARGEST)
    fold = page.locator("details.fold").first
    expect(fold.locator(".katex")).to_have_count(0)
    fold.locator("summary").press("Enter")
    expect(fold.locator(".katex")).to_have_count(fold.locator(".tex").count())


@pytest.mark.parametrize("address", PAGES)
def test_mathematics_renders_and_fits_a_phone(page, address):
    page.set_viewport_size({"width": 375, "height": 700})
    page.goto(address)
    expect(page.locator(".tex:not(.done):visible")).to_have_count(0, timeout=30_000)
    page.evaluate("document.fonts.ready")
    assert page.locator(".katex").count() > 0 and page.locator(".katex-error").count() == 0
    assert page.evaluate("document.documentElement.scrollWidth") <= 375


def test_a_state_shows_its_polynomial_and_calls_it_conjectural(page):
    page.goto("/asep/2-1-0")
    expect(page.locator(".status")).to_contain_text("conjectural")
    expect(page.locator(".formula.main .mfrac")).to_have_count(1)
    expect(page.locator(".cards li")).to_have_count(2)


def test_a_walk_from_the_box_through_the_calculator_and_the_new_tables(page, site):
    page.goto("/")
    page.get_by_role("searchbox").fill("nabla(s[2])")
    page.keyboard.press("Enter")
    expect(page.locator(".formula.main .katex")).to_be_visible()
    page.get_by_label("In the basis").select_option("m")
    page.get_by_label("At", exact=True).fill("q=2")
    page.get_by_role("button", name="Expand").click()
    page.wait_for_url("**/expand?*in=m*")  # and for its script
    page.get_by_role("button", name="Copy Mathematica").click()
    expect(page.locator("#copied")).to_have_text("Copied.")
    assert page.evaluate("navigator.clipboard.readText()") == "(-2*t*m[1,1])\n"
    page.goto("/shape/2-1")
    page.locator('a[href="/product/P/2-1/2"]').click()
    page.get_by_label("Second shape").fill("1 1")
    page.get_by_role("button", name="Multiply").click()
    page.wait_for_url(f"{site}/product/P/2-1/1-1")
    page.get_by_role("link", name="Run this SQL").click()
    expect(page.locator("td.col-expression .katex")).to_have_count(4)
    page.goto("/shape/2-1")
    page.get_by_role("link", name="Kostka–Foulkes").click()
    page.locator("table.matrix td a").nth(1).click()
    page.wait_for_url(f"{site}/coefficient/HLQp/2-1/3?basis=s")
    page.get_by_role("link", name="HLQp of 2,1").click()
    page.get_by_label("A family as the basis").select_option(label="P")
    page.get_by_role("button", name="Show").click()
    page.wait_for_url(f"{site}/polynomial/HLQp/2-1?basis=McdP")
    page.get_by_role("link", name="Shape 2,1").click()
    page.get_by_role("link", name="E[2,1,0]").click()
    page.get_by_label("Basement").fill("2,3,1")
    page.keyboard.press("Enter")
    page.wait_for_url(f"{site}/nonsymmetric/2-1-0?basement=2,3,1")
    page.get_by_role("link", name="Shape 2,1").click()
    page.get_by_role("link", name="The ASEP conjecture").click()
    page.get_by_role("link", name="conjecture_checks").click()
    expect(page.locator("h3").first).to_contain_text("44 rows")
    page.locator("header").get_by_role("link", name="Check a table").click()
    expect(page.locator("h1")).to_have_text("Check a table")


def test_a_walk_through_the_interpolation_polynomials_and_the_binomial_coefficients(page, site):
    page.goto("/shape/2-1")
    page.locator('a[href="/interpolation/Pstar/2-1"]').click()
    page.get_by_role("link", name="fstar").click()
    page.wait_for_url(f"{site}/interpolation/fstar/2-1")
    page.get_by_label("Shape or composition").fill("0 1")
    page.get_by_role("button", name="Show").click()
    page.wait_for_url(f"{site}/interpolation/fstar/0-1")
    page.get_by_role("button", name="Copy Mathematica").click()
    expect(page.locator("#copied")).to_have_text("Copied.")
    assert page.evaluate("navigator.clipboard.readText()") == "(x2 - 1)\n"
    page.goto("/nonsymmetric/0-2-1")
    page.get_by_role("link", name="Binomial coefficients: Jack").click()
    page.get_by_role("link", name="Over 1,1").click()
    page.wait_for_url(f"{site}/binomial/2-1/1-1?kind=jack")
    page.get_by_label("Upper shape").fill("3,1")
    page.keyboard.press("Enter")
    expect(page.locator("h1")).to_have_text("The binomial coefficient of 3,1 over 1,1")
    expect(page.locator(".formula.main .katex")).to_be_visible()


def test_a_table_is_pasted_checked_and_corrected_on_a_phone(page):
    page.set_viewport_size({"width": 375, "height": 700})
    page.goto("/check")
    for value, verdict in (("(1+q)(1-t)/(1-qt) + 5", "1 agree, 1 differ"), ("(1+q)(1-t)/(1-qt)", "2 agree, 0 differ")):
        page.get_by_label("Your table").fill(table := f"\nλ\tμ\tvalue\n2\t2\t1\n2\t1,1\t{value}\n")
        page.get_by_label("Family").select_option("P")
        page.get_by_role("button", name="Check").click()
        expect(page.get_by_role("status")).to_contain_text(verdict)
        expect(page.get_by_label("Your table")).to_have_value(table)
        assert page.evaluate("document.documentElement.scrollWidth") <= 375


def test_a_matrix_says_that_it_scrolls_only_while_it_does(page):
    page.goto("/kostka/3")
    expect(page.locator(".tex:not(.done)")).to_have_count(0)
    expect(page.locator(".scroll-hint")).to_be_hidden()
    page.goto("/kostka/7")
    expect(page.locator(".scroll-hint")).to_be_visible()
    matrix = page.get_by_role("group", name="The matrix")
    expect(page.locator(".tex:not(.done)")).to_have_count(0, timeout=30_000)
    page.evaluate("document.fonts.ready")
    expect(matrix).to_contain_class("more-right")
    matrix.evaluate("box => box.scrollTo(box.scrollWidth, 0)")
    expect(matrix).not_to_contain_class("more-right")


def test_datasettes_pages_have_the_same_header_and_the_questions_do_not_touch(page):
    def header(address):
        page.goto(address)
        return [(link.inner_text(), link.bounding_box()) for link in page.locator("header a").all()]

    assert header("/macdonald") == header("/macdonald/shapes") == header("/macdonald/tasep") == header("/")
    boxes = [item.bounding_box() for item in page.locator(".two li").all()]
    assert boxes[-1]["x"] - (boxes[0]["x"] + boxes[0]["width"]) >= 48
