"""Plans whose aim is an estimate: their variances, and the cheapest of them."""
