using System.Runtime.CompilerServices;
using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>
/// A function u, checked against a mesh: its formula on each coarse cell, and its singular vertices. Of a vector field it is one
/// of the <see cref="Components"/>, which share the mesh and the singular vertices of all.
/// </summary>
internal sealed class MeshFormulas
{
    private const int ChunkSize = 4096;

    private const int RememberedFunctions = 8;

    // Grading, interpolating and measuring a few functions is the usual sequence, and a coarse mesh may have millions of cells.
    private static readonly ConditionalWeakTable<CoarseMesh, List<Binding>> Recent = [];

    private readonly Binding binding;
    private readonly LocalFormula[] formulas;

    private MeshFormulas(Mesh mesh, Binding binding, MeshFormulas[] components, int component) =>
        (Mesh, this.binding, Components, formulas) = (mesh, binding, components, binding.Formulas[component]);

    /// <summary>
    /// The given cells and vertices. Where the given mesh's coarse cells do not suit u, these are coarse themselves.
    /// </summary>
    public Mesh Mesh { get; }

    public SingularVertices Singular => binding.Singular;

    /// <summary>All components; for a scalar function, this alone.</summary>
    public MeshFormulas[] Components { get; }

    /// <summary>The functions that were bound, one for each component.</summary>
    public IReadOnlyList<IDecomposition> Sources => binding.Sources;

    /// <summary>The smallest exponent of any component at each of <see cref="SingularVertices.Positions"/>.</summary>
    public double[] Gammas => binding.Gammas;

    /// <summary>
    /// u on a coarse cell of <see cref="Mesh"/>. Evaluate it at offsets from <see cref="SingularVertices.Home"/>.
    /// </summary>
    public LocalFormula this[int root] => formulas[root];

    /// <exception cref="ArgumentException">u does not suit the mesh.</exception>
    public static MeshFormulas Bind(Mesh mesh, IDecomposition u, CancellationToken cancellationToken = default) =>
        Bind(mesh, [u], cancellationToken);

    /// <summary>The first of the components of a vector field.</summary>
    /// <exception cref="ArgumentException">A component does not suit the mesh.</exception>
    public static MeshFormulas Bind(
        Mesh mesh, IReadOnlyList<IDecomposition> components, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(mesh);
        var sources = new IDecomposition[components.Count];
        for (int i = 0; i < sources.Length; i++)
        {
            sources[i] = Compiled(components[i], mesh);
        }

        return Rebasing.OnRootsOrLeaves(
            mesh, candidate => Of(candidate, Remembered(candidate.Coarse, sources, cancellationToken)), cancellationToken);
    }

    /// <summary>This, once it is known that u has an interpolant.</summary>
    /// <exception cref="ArgumentException">u jumps between two coarse cells.</exception>
    public MeshFormulas Continuous(CancellationToken cancellationToken = default)
    {
        if (!binding.IsContinuous)
        {
            Array.ForEach(Components, component => Continuity.Require(component, cancellationToken));
            binding.IsContinuous = true;
        }

        return this;
    }

    /// <summary>The same function on a refinement of <see cref="Mesh"/>.</summary>
    public MeshFormulas On(Mesh refinement) => Of(refinement, binding).Components[Array.IndexOf(Components, this)];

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

    private static CompiledDecomposition Compiled(IDecomposition u, Mesh mesh)
    {
        ArgumentNullException.ThrowIfNull(u);
        return u.Dimension == mesh.Dimension ? u.Compiled : throw new ArgumentException(
            Invariant($"{u.GetType().Name} has the dimension {u.Dimension}, but the mesh has {mesh.Dimension}. ")
            + Invariant($"Use a {u.Dimension}D mesh, or declare it with [Decomposition(Dimension = {mesh.Dimension})]."),
            nameof(u));
    }

    private static MeshFormulas Of(Mesh mesh, Binding binding)
    {
        var components = new MeshFormulas[binding.Sources.Length];
        for (int i = 0; i < components.Length; i++)
        {
            components[i] = new MeshFormulas(mesh, binding, components, i);
        }

        return components[0];
    }

    private static Binding Remembered(CoarseMesh coarse, IDecomposition[] sources, CancellationToken cancellationToken)
    {
        List<Binding> recent = Recent.GetValue(coarse, static _ => []);
        Binding? binding;
        lock (recent)
        {
            binding = recent.Find(known => known.Sources.SequenceEqual(sources));
        }

        binding ??= new Binding(coarse, sources, cancellationToken);
        lock (recent)
        {
            recent.Remove(binding);
            recent.Insert(0, binding);
            if (recent.Count > RememberedFunctions)
            {
                recent.RemoveAt(RememberedFunctions);
            }
        }

        return binding;
    }

    private sealed class Binding
    {
        public Binding(CoarseMesh coarse, IDecomposition[] sources, CancellationToken cancellationToken)
        {
            Sources = sources;
            List<ISingularTerm> terms = [];
            foreach (IDecomposition u in sources)
            {
                terms.AddRange(u.Terms.AtPoints());
            }

            // Plain loops, since LINQ on points costs the JIT a millisecond at every start.
            var centres = new Point[terms.Count];
            for (int i = 0; i < centres.Length; i++)
            {
                centres[i] = terms[i].Center;
            }

            Singular = new SingularVertices(coarse, centres);
            Gammas = new double[Singular.Positions.Length];
            foreach (ISingularTerm term in terms)
            {
                ref double gamma = ref Gammas[Singular.NumberOf(term.Center)];
                gamma = gamma == 0 ? term.Gamma : Math.Min(gamma, term.Gamma);
            }

            Formulas = Array.ConvertAll(sources, u => OnCells(coarse, u, cancellationToken));
        }

        public IDecomposition[] Sources { get; }

        public bool IsContinuous { get; set; }

        public SingularVertices Singular { get; }

        public double[] Gammas { get; }

        /// <summary>For each component and coarse cell.</summary>
        public LocalFormula[][] Formulas { get; }

        /// <returns>The first cell from a root on that needs a closer look.</returns>
        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        private static int FillKnown(
            CoarseMesh coarse, LocalFormulas local, ushort[] sides, Span<LocalFormula> formulas, int root)
        {
            (int[] cells, int last) = (coarse.Cells, coarse.Dimension);
            for (int at = root * (last + 1); root < formulas.Length; root++, at += last + 1)
            {
                int union = sides[cells[at]] | sides[cells[at + 1]] | sides[cells[at + 2]] | sides[cells[at + last]];
                if (local.Known(union) is not { } formula)
                {
                    break;
                }

                formulas[root] = formula;
            }

            return root;
        }

        private LocalFormula[] OnCells(CoarseMesh coarse, IDecomposition u, CancellationToken cancellationToken)
        {
            var local = new LocalFormulas(u, centre => Singular.Positions[Singular.NumberOf(centre)]);
            var formulas = new LocalFormula[coarse.CellCount];
            ushort[]? sides = coarse.CellCount > ChunkSize && coarse.Shape is null ? local.SidesOf(coarse.Points) : null;
            Parallelism.For(Parallelism.ChunkCount(coarse.CellCount, ChunkSize), chunk =>
            {
                int end = Math.Min(coarse.CellCount, (chunk + 1) * ChunkSize);
                for (int root = chunk * ChunkSize; root < end; root++)
                {
                    if (sides is null || (root = FillKnown(coarse, local, sides, formulas.AsSpan(0, end), root)) < end)
                    {
                        cancellationToken.ThrowIfCancellationRequested();
                        Simplex corners = coarse.Corners(root);
                        formulas[root] = local.On(corners[..(coarse.Dimension + 1)], root, MeshShape.BendOf(coarse, root));
                    }
                }
            }, cancellationToken);
            return formulas;
        }
    }
}
