"""The HTML that papers, reports and the site share."""
