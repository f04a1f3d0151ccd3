export const citations = {
  grahamScheichl: 'Graham and Scheichl, Robust domain decomposition algorithms for multiscale PDEs (2007)',
  vanLent:
    'Van lent, Scheichl and Graham, Energy minimizing coarse spaces for two-level Schwarz methods for multiscale PDEs (2008)',
  rugeStueben: 'Ruge and Stüben, Algebraic multigrid (1987)',
  nicolaides: 'Nicolaides, Deflation of conjugate gradients with applications to boundary value problems (1987)',
  dohrmann:
    'Dohrmann, Klawonn and Widlund, A family of energy minimizing coarse spaces for overlapping Schwarz preconditioners (2008)',
  dohrmannWidlund:
    'Dohrmann and Widlund, On the design of small coarse spaces for domain decomposition algorithms (2017)',
  heinlein:
    'Heinlein, Klawonn, Knepper and Rheinbach, Adaptive GDSW coarse spaces for overlapping Schwarz methods in three dimensions (2019)',
  mandel: 'Mandel, Balancing domain decomposition (1993)',
  dohrmannBddc: 'Dohrmann, A preconditioner for substructuring based on constrained energy minimization (2003)',
  farhat: 'Farhat, Lesoinne, LeTallec, Pierson and Rixen, FETI-DP: a dual-primal unified FETI method (2001)',
  bjorstadWidlund:
    'Bjørstad and Widlund, Iterative methods for the solution of elliptic problems on regions partitioned into substructures (1986)',
  spillane:
    'Spillane, Dolean, Hauret, Nataf, Pechstein and Scheichl, Abstract robust coarse spaces for systems of PDEs via generalized eigenproblems in the overlaps (2014)',
  slides: 'Scheichl, Energy minimising coarse spaces for multiscale elliptic PDEs (slides, 2008)',
  aarnesHou:
    'Aarnes and Hou, Multiscale domain decomposition methods for elliptic problems with high aspect ratios (2002)',
  krausLymbery:
    'Kraus and Lymbery, Auxiliary space multigrid method for elliptic problems with highly varying coefficients',
};
