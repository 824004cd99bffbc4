using System.Collections.Concurrent;
using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>
/// Jets at the point (1, 0, 0). The Frobenius norm does not change under rotation, so any point can be turned and scaled to this
/// one,
/// where the jets of r and of the angles are known exactly.
/// </summary>
internal sealed class UnitPoint
{
    private static readonly ConcurrentDictionary<Monomials, UnitPoint> Known = new();

    private UnitPoint(Monomials monomials)
    {
        Position =
            [.. Enumerable.Range(0, 3).Select(i => i < monomials.Variables ? Jet.Variable(monomials, i, i == 0 ? 1 : 0, 1) : 0)];
        Radius = Jet.Sqrt(Position.Select(x => x * x).Aggregate((a, b) => a + b));
        LogRadius = Jet.Log(Radius).WithValue(0);
        Angle = Jet.Atan(Position[1] / Position[0]).WithValue(0);
        Direction = [.. Position.Select(x => x / Radius)];
    }

    /// <summary>The coordinates along the directions of rising r, θ and φ.</summary>
    public Jet[] Position { get; }

    public Jet[] Direction { get; }

    public Jet Radius { get; }

    public Jet LogRadius { get; }

    /// <summary>The polar angle in two dimensions.</summary>
    public Jet Angle { get; }

    public static UnitPoint Of(int dimension, int order) =>
        Known.GetOrAdd(Monomials.Of(dimension, order), monomials => new(monomials));
}
