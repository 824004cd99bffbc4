namespace DslMesh;

/// <summary>
/// The continuous functions that are polynomials of one degree on each cell, with equally spaced nodes. On a curved cell, they
/// are those of the straight cell, carried along by its map.
/// </summary>
public sealed partial class LagrangeSpace
{
    /// <summary>Numbers the nodes. Node i is vertex i; those inside edges, faces and cells follow.</summary>
    /// <param name="mesh">The mesh.</param>
    /// <param name="degree">From 1 to 20 in 2D, to 12 in 3D.</param>
    /// <exception cref="ArgumentException">The degree is out of range, or the space is too large.</exception>
    public LagrangeSpace(Mesh mesh, int degree)
        : this(mesh, degree, CancellationToken.None)
    {
    }

    /// <inheritdoc cref="LagrangeSpace(Mesh, int)"/>
    /// <param name="mesh">The mesh.</param>
    /// <param name="degree">From 1 to 20 in 2D, to 12 in 3D.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public LagrangeSpace(Mesh mesh, int degree, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(mesh);
        Mesh = mesh;
        Element = LagrangeElement.Of(mesh.Dimension, degree);
        Numbering = new NodeNumbering(mesh, Element, cancellationToken);
    }

    /// <summary>The mesh.</summary>
    public Mesh Mesh { get; }

    /// <summary>The polynomial degree p.</summary>
    public int Degree => Element.Degree;

    /// <summary>The number of nodes, which is the dimension of the space.</summary>
    public int NodeCount => Numbering.Count;

    internal LagrangeElement Element { get; }

    internal NodeNumbering Numbering { get; }

    /// <summary>The function that has the values of u at the nodes.</summary>
    /// <param name="u">The function to interpolate.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// u has another dimension, a singular point that is no coarse vertex, a jump, a kink inside a coarse cell, or no finite
    /// value at a node.
    /// </exception>
    public LagrangeFunction Interpolate(
        IDecomposition u, IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        new(this, Interpolation.NodalValues(
            this, MeshFormulas.Bind(Mesh, u, cancellationToken).Continuous(cancellationToken), progress, cancellationToken));

    /// <summary>
    /// The nodes of a cell: its vertices; those inside its edges 01, 02, 12, 03, 13 and 23; inside its faces 012, 013, 023 and
    /// 123; and inside itself. In each part they go by falling barycentric coordinate of its first corner, then of its second.
    /// </summary>
    /// <param name="cell">The cell, counted from 0.</param>
    public ReadOnlySpan<int> CellNodes(int cell)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(cell);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(cell, Mesh.CellCount);
        return Numbering.CellNodes.AsSpan(cell * Element.NodeCount, Element.NodeCount);
    }

    /// <summary>The position of every node, rounded to absolute coordinates.</summary>
    public Point[] NodePositions() => NodePositions(CancellationToken.None);

    /// <inheritdoc cref="NodePositions()"/>
    /// <param name="cancellationToken">Stops the work.</param>
    public Point[] NodePositions(CancellationToken cancellationToken)
    {
        var positions = new Point[NodeCount];
        for (int cell = 0; cell < Mesh.CellCount; cell++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            Point origin = Mesh.OriginOf(cell);
            Simplex corners = Mesh.CornersFrom(cell, origin);
            CellMap? map = CellMap.OfCell(Mesh, cell);
            ReadOnlySpan<int> nodes = CellNodes(cell);
            for (int node = Mesh.Dimension + 1; node < nodes.Length; node++)
            {
                Point straight = corners.At(Element.Position(node));
                positions[nodes[node]] = origin + (map?.Position(origin, straight) ?? straight);
            }
        }

        for (int vertex = 0; vertex < Mesh.VertexCount; vertex++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            positions[vertex] = Mesh.Vertex(vertex);
        }

        return positions;
    }

    /// <summary>The function with the given values at the nodes, such as the result of your own solver.</summary>
    /// <param name="values">One finite value for each node. They are copied.</param>
    /// <exception cref="ArgumentException">The count is wrong, or a value is not finite.</exception>
    public LagrangeFunction FromValues(ReadOnlySpan<double> values)
    {
        if (values.Length != NodeCount)
        {
            throw new ArgumentException(
                Invariant($"The space has {NodeCount} nodes, but there are {values.Length} values."), nameof(values));
        }

        for (int node = 0; node < values.Length; node++)
        {
            if (!double.IsFinite(values[node]))
            {
                throw new ArgumentException(Invariant($"The value at node {node} is {values[node]}."), nameof(values));
            }
        }

        return new LagrangeFunction(this, LargeArray.CopyOf(values));
    }
}
