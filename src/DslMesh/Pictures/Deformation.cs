namespace DslMesh;

/// <summary>A displacement, scaled by a round factor so that it shows.</summary>
internal sealed class Deformation
{
    private readonly IReadOnlyList<LagrangeFunction> components;
    private readonly double[] basis;

    public Deformation(IReadOnlyList<LagrangeFunction> components)
    {
        (this.components, basis) = (components, new double[components[0].Space.Element.NodeCount]);
        (Point low, Point high) = components[0].Mesh.Coarse.Bounds;
        double largest = components.Max(part => Math.Max(part.NodalValues.Max(), -part.NodalValues.Min()));
        double factor = 0.12 * (high - low).MaxNorm / largest;
        Factor = double.IsNormal(factor) ? Ticks.RoundDown(factor) : 1;
    }

    public double Factor { get; }

    public Point AtVertex(int vertex) => Vector(part => part.NodalValues[vertex]);

    public Point At(int cell, ReadOnlySpan<double> barycentric)
    {
        components[0].Space.Element.Evaluate(barycentric, basis);
        return Vector(part => FieldSampler.Combine(part, cell, basis));
    }

    private Point Vector(Func<LagrangeFunction, double> value) =>
        Factor * new Point(value(components[0]), value(components[1]), components.Count > 2 ? value(components[2]) : 0);
}
