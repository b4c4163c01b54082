;;; ryacc.el --- Eglot for the specs of rlex and ryacc  -*- lexical-binding: t -*-

(define-derived-mode ryacc-mode prog-mode "ryacc"
  "Major mode for the specs of rlex and ryacc."
  (setq-local comment-start "/* " comment-end " */"))

(add-to-list 'auto-mode-alist '("\\.[ly]\\'" . ryacc-mode))
(add-hook 'ryacc-mode-hook #'eglot-ensure)
(with-eval-after-load 'eglot
  (add-to-list 'eglot-server-programs '(ryacc-mode "cargo-ryacc" "lsp")))

(provide 'ryacc)
