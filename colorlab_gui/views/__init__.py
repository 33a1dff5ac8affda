"""Windows and widgets. They show the model and change it; they do no science."""
