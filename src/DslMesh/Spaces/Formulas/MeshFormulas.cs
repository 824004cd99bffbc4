using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>A function u, checked against a mesh: its formula on each coarse cell, and its singular vertices.</summary>
internal sealed class MeshFormulas
{
    private const int ChunkSize = 4096;

    // Grading, interpolating and measuring one u is the usual sequence, and a coarse mesh may have millions of cells.
    private static readonly ConditionalWeakTable<CoarseMesh, Binding> Latest = [];

    private readonly Binding binding;

    private MeshFormulas(Mesh mesh, Binding binding) => (Mesh, this.binding) = (mesh, binding);

    /// <summary>
    /// The given cells and vertices. Where the given mesh's coarse cells do not suit u, these are coarse themselves.
    /// </summary>
    public Mesh Mesh { get; }

    public SingularVertices Singular => binding.Singular;

    /// <summary>The smallest exponent at each of <see cref="SingularVertices.Positions"/>.</summary>
    public double[] Gammas => binding.Gammas;

    /// <summary>
    /// u on a coarse cell of <see cref="Mesh"/>. Evaluate it at offsets from <see cref="SingularVertices.Home"/>.
    /// </summary>
    public LocalFormula this[int root] => binding.Formulas[root];

    /// <exception cref="ArgumentException">u does not suit the mesh.</exception>
    public static MeshFormulas Bind(Mesh mesh, IDecomposition u)
    {
        ArgumentNullException.ThrowIfNull(mesh);
        ArgumentNullException.ThrowIfNull(u);
        if (u.Dimension != mesh.Dimension)
        {
            throw new ArgumentException(
                Invariant($"{u.GetType().Name} has the dimension {u.Dimension}, but the mesh has {mesh.Dimension}. ")
                + Invariant($"Use a {u.Dimension}D mesh, or declare it with [Decomposition(Dimension = {mesh.Dimension})]."),
                nameof(u));
        }

        return Rebasing.OnRootsOrLeaves(mesh, candidate =>
        {
            if (!Latest.TryGetValue(candidate.Coarse, out Binding? binding) || binding.Source != u.Compiled)
            {
                Latest.AddOrUpdate(candidate.Coarse, binding = new Binding(candidate.Coarse, u));
            }

            return new MeshFormulas(candidate, binding);
        });
    }

    /// <summary>This, once it is known that u has an interpolant.</summary>
    /// <exception cref="ArgumentException">u jumps between two coarse cells.</exception>
    public MeshFormulas Continuous()
    {
        if (!binding.IsContinuous)
        {
            Continuity.Require(this);
            binding.IsContinuous = true;
        }

        return this;
    }

    /// <summary>The same function on a refinement of <see cref="Mesh"/>.</summary>
    public MeshFormulas On(Mesh refinement) => new(refinement, binding);

    /// <summary>The first cell that differs from <paramref name="start"/> in its formula or its home, or the limit.</summary>
    /// <param name="start">The first cell of the run.</param>
    /// <param name="limit">The run ends here at the latest.</param>
    /// <param name="root">
    /// Goes from the coarse cell of <paramref name="start"/> or of the cell before, to that of the run's last.
    /// </param>
    /// <param name="anchor">A coarse vertex that has the run's home.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int EndOfRun(int start, int limit, ref int root, out int anchor)
    {
        (int[] firstCells, int[] cells, int stride) = (Mesh.FirstCells, Mesh.Cells, Mesh.Dimension + 1);
        anchor = Mesh.Anchors[cells[start * stride]];
        int end = Singular.Positions.Length > 1 ? start + 1 : limit, home = Singular.HomeNumber(anchor);
        while (end < limit && Singular.HomeNumber(Mesh.Anchors[cells[end * stride]]) == home)
        {
            end++;
        }

        int at = start == firstCells[root + 1] ? root + 1 : root;
        while (firstCells[at + 1] < end && this[at + 1] == this[at])
        {
            at++;
        }

        root = at;
        return Math.Min(end, firstCells[at + 1]);
    }

    private sealed class Binding
    {
        public Binding(CoarseMesh coarse, IDecomposition u)
        {
            Source = u.Compiled;
            Singular = new SingularVertices(coarse, u.Terms.Select(term => term.Center));
            Gammas = new double[Singular.Positions.Length];
            Array.Fill(Gammas, double.PositiveInfinity);
            foreach (ISingularTerm term in u.Terms)
            {
                ref double gamma = ref Gammas[Singular.NumberOf(term.Center)];
                gamma = Math.Min(gamma, term.Gamma);
            }

            var local = new LocalFormulas(u, centre => Singular.Positions[Singular.NumberOf(centre)]);
            Formulas = new LocalFormula[coarse.CellCount];
            Parallelism.For(Parallelism.ChunkCount(coarse.CellCount, ChunkSize), chunk =>
            {
                for (int root = chunk * ChunkSize; root < Math.Min(coarse.CellCount, (chunk + 1) * ChunkSize); root++)
                {
                    Simplex corners = coarse.Corners(root);
                    Formulas[root] = local.On(corners[..(coarse.Dimension + 1)], root);
                }
            });
        }

        public object Source { get; }

        public bool IsContinuous { get; set; }

        public SingularVertices Singular { get; }

        public double[] Gammas { get; }

        public LocalFormula[] Formulas { get; }
    }
}
