@python "%~dp0mdspline-plugin-xy" %*
