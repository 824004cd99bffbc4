namespace DslMesh;

/// <summary>∫ e² and ∫ |∇e|² over some region, or tolerances for them.</summary>
internal readonly record struct Squares(double Value, double Gradient)
{
    public static Squares operator +(Squares a, Squares b) => new(a.Value + b.Value, a.Gradient + b.Gradient);

    public static Squares operator *(double factor, Squares a) => new(factor * a.Value, factor * a.Gradient);

    public static Squares Max(Squares a, Squares b) => new(Math.Max(a.Value, b.Value), Math.Max(a.Gradient, b.Gradient));

    public static Squares Distance(Squares a, Squares b) => new(Math.Abs(a.Value - b.Value), Math.Abs(a.Gradient - b.Gradient));

    public bool IsWithin(Squares limit) => Value <= limit.Value && Gradient <= limit.Gradient;
}
