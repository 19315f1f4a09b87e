import pytest
from browser_tools import PATIENCE_MS, chromium
from live_site_tools import ON_THE_SITE, build, hosting, need_pyodide


@pytest.fixture(scope="session")
def live_site(tmp_path_factory):
    need_pyodide()
    folder = tmp_path_factory.mktemp("live") / "the bóok"
    build(folder, ON_THE_SITE)
    return folder


@pytest.fixture
def host(live_site):
    with hosting({"~ada/course": live_site, "~ada/course-2": live_site}) as host:
        host.site = f"{host.address}~ada/course/"
        yield host


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture
def device(browser, host):
    """A phone with a new browser. It must ask for nothing outside the site, and meet no error."""
    context = browser.new_context(viewport={"width": 390, "height": 844})
    context.set_default_timeout(PATIENCE_MS)
    requests, errors = [], []
    context.on("request", lambda request: requests.append(request.url))
    context.on("weberror", lambda error: errors.append(error.error))
    yield context
    context.close()
    assert [url for url in requests if not url.startswith((host.site[:-1], "blob:", "data:", "file:"))] == []
    assert errors == []
