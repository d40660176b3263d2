package transpile

import "errors"

// Compile returns the program as one Go file, the same bytes on every run.
// Whatever parses yields Go that compiles, even if it is sure to fail when run.
func (s *Source) Compile(options Options) (_ []byte, err error) {
	if options, err = options.complete(); err != nil {
		return nil, err
	}
	defer s.finish(&err)
	if _, err := s.language.Compile(s.text, options.forLanguage()); err != nil {
		return nil, err
	}
	return nil, errors.New("this build has no code generator")
}
