def _jupyter_server_extension_points() -> list[dict[str, str]]:
    """Jupyter calls this when its configuration names `relkit.course` as a server extension."""
    return [{"module": "relkit.course.workbook.waking"}]
