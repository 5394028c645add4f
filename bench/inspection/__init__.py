"""`bench inspect`: writes a page on which to see and hear a run's errors, item by item.

Start with `page.write_page`. `sources` finds each item's reference and audio again, `item_files` and `sound`
write what the page loads for one item, and `summaries` computes the tables at its top. The HTML and
JavaScript are in templates/.
"""
