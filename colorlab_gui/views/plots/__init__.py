"""2D plots: pyqtgraph gives the axes and the zoom, and lists of marks the content."""
