namespace DslMesh.CompilerServices;

public abstract partial class Formula
{
    /// <summary>The formula in postfix order, and its numbers. Null in code that release 0.1.0 generated.</summary>
    internal (string Text, double[] Numbers)? Listing { get; private set; }

    /// <summary>Gives the formula itself, so that it can be written in other languages.</summary>
    /// <param name="text">Its operations, in postfix order.</param>
    /// <param name="numbers">The value of each # in the text.</param>
    protected void SetListing(string text, params double[] numbers) => Listing = (text, numbers);
}
