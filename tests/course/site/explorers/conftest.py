import pytest

from relkit.course.site.explorers import filming


@pytest.fixture(scope="module", autouse=True)
def frames_cache(tmp_path_factory):
    folder = tmp_path_factory.mktemp("frames")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(filming, "cache_folder", lambda: folder)
        yield folder
